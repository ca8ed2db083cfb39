/** What the roles say to each other, and the actor that carries a role. Internal: not part of the public API. */
@NullMarked
package admm.internal.protocol;

import org.jspecify.annotations.NullMarked;
