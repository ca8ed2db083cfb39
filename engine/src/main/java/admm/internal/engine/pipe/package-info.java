/** The pipe protocol: its messages, and the calls to costs in another process. */
@NullMarked
package admm.internal.engine.pipe;

import org.jspecify.annotations.NullMarked;
