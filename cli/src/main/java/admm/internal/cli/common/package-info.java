/** What several commands share. */
@NullMarked
package admm.internal.cli.common;

import org.jspecify.annotations.NullMarked;
