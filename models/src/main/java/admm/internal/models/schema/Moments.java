package admm.internal.models.schema;

/** The pooled mean and spread of one feature, gathered site by site (the update of Chan, Golub and LeVeque). */
final class Moments {
    private double rows;
    private double mean;
    private double squares;

    static Moments ofIndicator(long ones, long rows) {
        double share = (double) ones / rows;
        Moments moments = new Moments();
        moments.add((double) rows, share, Math.sqrt(share * (1 - share)));
        return moments;
    }

    void add(double siteRows, double siteMean, double siteSpread) {
        double distance = siteMean - mean;
        double share = siteRows / (rows + siteRows);
        squares += siteSpread * siteSpread * siteRows + rows * share * distance * distance;
        mean += distance * share;
        rows += siteRows;
    }

    double mean() {
        return mean;
    }

    /** The root mean square distance from the mean or, with no centring, from zero. */
    double spread(boolean centred) {
        return Math.sqrt(squares / rows + (centred ? 0 : mean * mean));
    }
}
