/** Which nodes take part, and which attempt they are in. */
@NullMarked
package admm.internal.transport.membership;

import org.jspecify.annotations.NullMarked;
