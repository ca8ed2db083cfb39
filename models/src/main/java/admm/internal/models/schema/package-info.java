/** What the sites tell of their rows, and the columns, levels and scales on which they agree. */
@NullMarked
package admm.internal.models.schema;

import org.jspecify.annotations.NullMarked;
