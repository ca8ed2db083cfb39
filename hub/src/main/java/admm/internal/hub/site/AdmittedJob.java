package admm.internal.hub.site;

import admm.internal.core.BadInputException;
import admm.internal.core.BreakdownException;
import admm.internal.core.Names;
import admm.internal.core.Words;
import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LocalProblems;
import admm.internal.engine.node.NodeRoles;
import admm.internal.hub.message.ToSite;
import admm.internal.hub.policy.Refusal;
import admm.internal.hub.policy.RowHistory;
import admm.internal.hub.policy.RowRules;
import admm.internal.hub.service.JobNodes;
import admm.internal.job.Job;
import admm.internal.job.ProblemSpec;
import admm.internal.job.config.SubmissionReader;
import admm.internal.job.service.SitePolicy;
import admm.internal.job.service.Submission;
import admm.internal.job.table.NoUsableRowException;
import admm.internal.job.table.SiteRows;
import admm.internal.job.table.WithheldColumnException;
import admm.internal.models.schema.ModelSpec;
import admm.internal.protocol.Role;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.problem.LocalRows;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A job that has passed a site's policy, with the rows that it may use. It holds the job to that policy while it runs. */
final class AdmittedJob implements AuditedAgent.Terms {
    private final String site;
    private final SitePolicy policy;
    private final Submission submission;
    private final JobAudit audit;
    private final RowHistory history;
    private final Job job;
    private final Deployment deployment;
    private final HeldDataset.Content content;
    private final LocalRows local;

    /** Null if the policy keeps no history, or once they are in it. */
    private long @Nullable [] unrecordedRows;

    /** Throws a {@link Refusal}, or whatever a fault of the site's own does. Nothing is sent and nothing is written. */
    AdmittedJob(
            String site,
            SitePolicy policy,
            ToSite.Offer offer,
            @Nullable HeldDataset dataset,
            JobAudit audit,
            RowHistory history) {
        this.site = site;
        this.policy = policy;
        this.submission = offer.submission();
        this.audit = audit;
        this.history = history;
        List<String> analysts = policy.analysts();
        if (analysts != null && !analysts.contains(offer.analyst())) {
            throw new Refusal(Refusal.Rule.ANALYSTS, "it takes no job from " + Names.quote(offer.analyst()));
        }
        if (dataset == null) {
            throw new Refusal(Refusal.Rule.DATASETS, "it has no data set " + Names.quote(submission.dataset()));
        }
        try {
            if (!submission.participants().contains(site)) {
                throw new BadInputException("It is not among the job's sites.");
            }
            job = SubmissionReader.job(submission);
            deployment = JobNodes.of(job, site);
        } catch (BadInputException malformed) {
            throw new Refusal(Refusal.Rule.JOB, "it takes only a well-formed model", malformed);
        }
        ModelSpec model = ((ProblemSpec.Fit) job.problem()).model();
        content = dataset.current();
        SiteRows rows = read(model);
        new RowRules(policy).require(rows, model, submission.participants().size());
        if (policy.minDifference() > 1) {
            long[] fingerprints = rows.fingerprints();
            history.requireApart(fingerprints, policy.minDifference());
            unrecordedRows = fingerprints;
        }
        local = new LocalRows(rows.data(), model, policy.minRows());
        rows.notes().forEach(note -> LoggerFactory.getLogger("admm.run").info("Note      {}", Words.printable(note)));
    }

    private SiteRows read(ModelSpec model) {
        try {
            return SiteRows.read(site, content.file(), model);
        } catch (WithheldColumnException withheld) {
            throw new Refusal(
                    Refusal.Rule.ALLOW,
                    "it allows no column " + Names.quote(withheld.column())
                            + ". `admm sites` lists those that it does");
        } catch (NoUsableRowException none) {
            // Any other answer would tell whether a subset holds for nobody, or for somebody.
            throw RowRules.tooFewRows();
        }
    }

    void recordAcceptance() {
        audit.requireRoom(1, policy.maxEvaluations());
        audit.accepted(submission, content, local.rows());
    }

    Deployment deployment() {
        return deployment;
    }

    Assignment assignment() {
        LocalProblems locals = new LocalProblems(JobNodes.sitesOf(job), Map.of(site, local), List.of());
        return Assignment.of(job, deployment, locals, job.solver(), null).wrapping(roles -> {
            Map<Integer, Role<ToAgent>> agents = new HashMap<>(roles.agents());
            agents.replaceAll((index, agent) -> new AuditedAgent(agent, this));
            return new NodeRoles(
                    roles.layout(),
                    roles.node(),
                    roles.senders(),
                    agents,
                    roles.heads(),
                    new DiscreetCheckpointer(roles.checkpointer(), this),
                    roles.coordinator());
        });
    }

    @Override
    public void requireUnknowns(int unknowns) {
        new RowRules(policy).requireShare(unknowns, local.rows().rows());
    }

    /** The rows enter the history with their first answer, so that a job which another site refuses bars no later one. */
    @Override
    public synchronized void record(Map<String, Integer> kinds, int answers) {
        if (unrecordedRows != null) {
            history.add(unrecordedRows, policy.minDifference());
            unrecordedRows = null;
        }
        audit.sending(kinds, answers, policy.maxEvaluations());
    }

    @Override
    public RuntimeException explain(Throwable fault) {
        Refusal refusal = fault instanceof Refusal own ? own : Refusal.ofFault(fault);
        audit.refused(submission, refusal);
        return fault instanceof BreakdownException
                ? new BreakdownException("a prox step broke down. The site's log says why.")
                : new BadInputException("Site " + site + " " + refusal.getMessage());
    }
}
