/** What admm.api needs to run the costs that users write, and that names none of its types. */
@NullMarked
package admm.internal.engine.cost;

import org.jspecify.annotations.NullMarked;
