/** Wires the roles into a run, in one JVM or as one node of a cluster. */
@NullMarked
package admm.internal.engine;

import org.jspecify.annotations.NullMarked;
