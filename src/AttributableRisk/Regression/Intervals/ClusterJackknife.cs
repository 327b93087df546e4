namespace AttributableRisk;

/// <summary>
/// The variance Σ (n − 1)/n·(the change when a cluster is left out)², where the cluster's stratum has n of them. Its
/// degrees of freedom are the clusters less the strata.
/// </summary>
internal sealed class ClusterJackknife(ModelFit fit, SamplingUnits clusters) : Replication(fit)
{
    /// <summary>
    /// With more clusters than this, a cluster's influence is as good as fitting the model without it.
    /// </summary>
    private const int MostRefits = 50;

    public override IntervalMethod Method => IntervalMethod.Jackknife;

    public override int DegreesOfFreedom => clusters.Count - clusters.StratumSizes.Count(size => size > 0);

    protected override int Count => clusters.Count;

    protected override bool IsWorthRefitting => Count <= MostRefits;

    public override double VarianceOf(double[] moves)
    {
        double variance = 0;
        for (int cluster = 0; cluster < moves.Length; cluster++)
        {
            double n = SizeOfStratum(cluster);
            variance += (n == 1 ? 1 : (n - 1) / n) * Math.Pow(moves[cluster], 2);
        }

        return variance * clusters.Lonely.Inflation;
    }

    protected override double[] LinearMoves(double[] influences)
    {
        double[] totals = clusters.Totals(influences);
        double[] stratumTotals = new double[clusters.StratumSizes.Length];
        for (int cluster = 0; cluster < totals.Length; cluster++)
        {
            stratumTotals[clusters.Strata[cluster]] += totals[cluster];
        }

        double Move(int cluster)
        {
            double n = SizeOfStratum(cluster);
            double mean = stratumTotals[clusters.Strata[cluster]] / n;
            return n == 1 ? -clusters.Lonely.Deviation(totals[cluster]) : n / (n - 1) * (mean - totals[cluster]);
        }

        return Vectors.Of(Count, Move);
    }

    /// <summary>The rest of the cluster's stratum is weighted up to take its place.</summary>
    protected override ModelRows? RowsOf(int replicate)
    {
        double n = SizeOfStratum(replicate);
        if (n == 1)
        {
            return null;
        }

        int stratum = clusters.Strata[replicate];
        double[] copies = Array.ConvertAll(clusters.Strata, other => other == stratum ? n / (n - 1) : 1);
        copies[replicate] = 0;
        return clusters.Reweighted(copies);
    }

    private double SizeOfStratum(int cluster) => clusters.StratumSizes[clusters.Strata[cluster]];
}
