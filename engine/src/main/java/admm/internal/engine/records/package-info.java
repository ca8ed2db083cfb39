/** What a run leaves on disk: its folder, result, convergence table and checkpoints. docs/results.md has the formats. */
@NullMarked
package admm.internal.engine.records;

import org.jspecify.annotations.NullMarked;
