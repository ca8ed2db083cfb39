/** The kinds of problem: what an agent holds, what it tells of that, and what all agree on. */
@NullMarked
package admm.internal.protocol.problem;

import org.jspecify.annotations.NullMarked;
