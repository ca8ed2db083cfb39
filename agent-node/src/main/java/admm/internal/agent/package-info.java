/** The agent. Internal: not part of the public API. */
@NullMarked
package admm.internal.agent;

import org.jspecify.annotations.NullMarked;
