/** What the readers share: encodings, blocks of records, cells and numbers. */
@NullMarked
package admm.internal.job.text;

import org.jspecify.annotations.NullMarked;
