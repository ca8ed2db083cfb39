/** Charts as PNG files, and the paper's figures. Internal: not part of the public API. */
@NullMarked
package admm.internal.cli.plot;

import org.jspecify.annotations.NullMarked;
