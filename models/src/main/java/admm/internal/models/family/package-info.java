/** The losses, each in one file behind {@link admm.internal.models.family.Family}. */
@NullMarked
package admm.internal.models.family;

import org.jspecify.annotations.NullMarked;
