/** The benchmark's programs. Each prints one JSON object per measurement. */
@NullMarked
package admm.bench;

import org.jspecify.annotations.NullMarked;
