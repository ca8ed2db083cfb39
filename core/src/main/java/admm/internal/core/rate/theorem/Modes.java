package admm.internal.core.rate.theorem;

import admm.internal.core.rate.eigen.Work;

/** The eigenvalues of one problem's round, as ρ varies. */
public interface Modes {
    /** Cheap, and near enough to compare one ρ with another. It is never reported. */
    Spectrum sketch(double rho);

    /** Checks a sketch's α at length. Later sketches include any slower modes that this finds. */
    boolean findsMissedModes(double rho, double relaxation, double sketched);

    /** Throws {@link Work.Abandoned} rather than return a rate that has not converged. */
    LinearRate rate(double rho, double relaxation);

    /** The width in ln ρ down to which a search that has reached this α is worth its trials. */
    double resolution(double alpha);
}
