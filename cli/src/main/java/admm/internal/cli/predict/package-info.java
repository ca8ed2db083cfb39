/** Scores new rows with a fitted model. Internal: not part of the public API. */
@NullMarked
package admm.internal.cli.predict;

import org.jspecify.annotations.NullMarked;
