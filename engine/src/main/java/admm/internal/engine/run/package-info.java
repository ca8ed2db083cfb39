/** A job with all its data in one place. */
@NullMarked
package admm.internal.engine.run;

import org.jspecify.annotations.NullMarked;
