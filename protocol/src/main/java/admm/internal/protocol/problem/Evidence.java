package admm.internal.protocol.problem;

import admm.internal.models.inference.SiteEvidence;

/** What an agent tells once, at the solution, for the standard errors. */
public record Evidence(SiteEvidence site) {}
