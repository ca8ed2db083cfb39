/** What the files of a standing hub and of its sites say, and a job that is submitted to them. */
@NullMarked
package admm.internal.job.service;

import org.jspecify.annotations.NullMarked;
