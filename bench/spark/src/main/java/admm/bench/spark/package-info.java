/** The Spark MLlib baseline, which shares no class with admm. */
@NullMarked
package admm.bench.spark;

import org.jspecify.annotations.NullMarked;
