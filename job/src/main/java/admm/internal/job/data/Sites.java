package admm.internal.job.data;

import admm.internal.models.schema.SiteData;
import java.util.List;
import java.util.Map;

/**
 * What was read of a job's data.
 *
 * @param names of all the job's agents, in order
 * @param data of the agents that were asked for
 * @param notes what was passed over or guessed, for the log
 */
public record Sites(List<String> names, Map<String, SiteData> data, List<String> notes) {}
