/** α at given settings, and the settings that make it least. */
@NullMarked
package admm.internal.core.rate.search;

import org.jspecify.annotations.NullMarked;
