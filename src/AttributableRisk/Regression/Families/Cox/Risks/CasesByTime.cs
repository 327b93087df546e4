using System.Runtime.CompilerServices;

namespace AttributableRisk;

/// <summary>
/// Each person's risk over a period, given no event by its start: 1 − exp(−Λ·r), where Λ is the baseline hazard of
/// their stratum over the period. Everyone counts, whenever they were followed.
/// </summary>
internal sealed class CasesByTime(ModelFit fit, BaselineHazard baseline)
    : ExpectedCases<CasesByTime.Risk>(fit, new Risk(HazardsOfRows(fit, baseline)))
{
    private int Width => Fit.Matrix.Width;

    /// <summary>With one stratum ln Λ acts as the intercept, whose gradient is therefore its slope.</summary>
    private bool HasOneBaseline => Fit.Rows.StratumCount == 1;

    public override int MostExactShares => HasOneBaseline ? base.MostExactShares : SubsetShapley.MostExposures;

    public override Linearised[] AveragePafs(Change[] changes) =>
        HasOneBaseline ? base.AveragePafs(changes) : SubsetShapley.Shares(this, changes);

    /// <summary>With several strata, the gradient runs on with the slope in each one's ln Λ.</summary>
    public override Linearised Total(double[][] values, double[]? subgroup = null)
    {
        Linearised total = base.Total(values, subgroup);
        return HasOneBaseline ? total : total with { Gradient = [.. total.Gradient, .. SlopesOfStrata(total.Direct)] };
    }

    public override Linearised Share(Linearised excess, Linearised observed)
    {
        Linearised share = base.Share(excess, observed);
        double[] slopesInLog = HasOneBaseline ? share.Gradient[..1] : share.Gradient[Width..];
        double[] hazards = baseline.ByStratum();
        double[] slopes = Array.ConvertAll(baseline.RiskSets.Times, time =>
            slopesInLog[time.Stratum] / hazards[time.Stratum]
        );

        Linearised ownPart = share with { Gradient = share.Gradient[..Width] };
        return ownPart.Plus(1, baseline.Influence(slopes));
    }

    /// <summary>A person with several rows counts by the first alone.</summary>
    private static double[] HazardsOfRows(ModelFit fit, BaselineHazard baseline)
    {
        double[] hazards = baseline.ByStratum();
        double[]? isFirst = FollowUp.Of(fit).Periods?.IsFirst;
        return Vectors.Of(fit.Rows.Length, row => hazards[fit.Rows.Stratum(row)] * (isFirst?[row] ?? 1));
    }

    /// <summary>Σ w·H·exp −H, where exp −H = 1 − risk.</summary>
    private double[] SlopesOfStrata(double[] risks)
    {
        double[] slopes = new double[Fit.Rows.StratumCount];
        for (int row = 0; row < risks.Length; row++)
        {
            double survival = 1 - risks[row];
            slopes[Fit.Rows.Stratum(row)] -= survival > 0 ? Fit.Rows.Weights[row] * survival * Math.Log(survival) : 0;
        }

        return slopes;
    }

    /// <summary>With the cumulative hazard H = Λ·exp η: risk = 1 − exp −H, whose slope in η is H·exp −H.</summary>
    internal readonly struct Risk(double[] baselineHazards) : ICaseFormula
    {
        /// <summary>Nobody survives this much, and an infinite hazard would make the slope ∞·0.</summary>
        private const double CertainHazard = 700;

        /// <summary>Below this, 1 − exp −H loses more digits than two terms of its series do.</summary>
        private const double TinyHazard = 1e-5;

        public bool IsRelative => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (double Cases, double Slope) At(double expPredictor, int row)
        {
            double hazard = Math.Min(CertainHazard, baselineHazards[row] * expPredictor);
            double survival = Math.Exp(-hazard);
            double risk = hazard < TinyHazard ? hazard * (1 - hazard / 2) : 1 - survival;
            return (risk, hazard * survival);
        }
    }
}
