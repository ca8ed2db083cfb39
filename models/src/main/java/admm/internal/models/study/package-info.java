/** What a study reports beside its one fit: Table 1, the penalty path, and the sites' own estimates. */
@NullMarked
package admm.internal.models.study;

import org.jspecify.annotations.NullMarked;
