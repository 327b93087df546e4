using System.Runtime.CompilerServices;

namespace AttributableRisk;

/// <summary>Over some rows, Σ w·r and Σ w·r·z: r is the relative hazard exp η, and z is any covariate.</summary>
internal struct HazardSums
{
    public double Total;
    public double TimesZ;
}

/// <summary>
/// A time with a case, and its sums over Efron's steps. Of d tied cases, the l-th sees a risk set from which the part
/// f = l/d of each has gone: S = Σ w·r at risk − f·Σ w·r of the cases. The hazard then rises by h = (their mean
/// weight)/S, but for those cases themselves only by (1 − f)·h. z̄ is the mean of z in that risk set.
/// </summary>
internal readonly struct EventTime
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EventTime(double tiedCases, double weightedCases, HazardSums atRisk, HazardSums ofCases)
    {
        WeightedCases = weightedCases;
        double meanWeight = weightedCases / tiedCases;
        for (double gone = 0; gone < tiedCases; gone++)
        {
            double f = gone / tiedCases;
            double riskSet = atRisk.Total - f * ofCases.Total;
            double hazard = meanWeight / riskSet;
            double meanZ = (atRisk.TimesZ - f * ofCases.TimesZ) / riskSet;

            LogRiskSets += meanWeight * Math.Log(riskSet);
            Hazard += hazard;
            OwnHazard += (1 - f) * hazard;
            MeanZ += meanZ / tiedCases;
            HazardTimesZ += hazard * meanZ;
            OwnHazardTimesZ += (1 - f) * hazard * meanZ;
            RiskSetSquares += hazard / riskSet;
            CrossProducts += f * hazard / riskSet;
            CaseSquares += f * f * hazard / riskSet;
        }
    }

    /// <summary>Σ w of the cases.</summary>
    public double WeightedCases { get; }

    /// <summary>Σ (mean weight)·ln S.</summary>
    public double LogRiskSets { get; }

    /// <summary>Σ h.</summary>
    public double Hazard { get; }

    /// <summary>Σ (1 − f)·h.</summary>
    public double OwnHazard { get; }

    /// <summary>Σ z̄/d.</summary>
    public double MeanZ { get; }

    /// <summary>Σ h·z̄.</summary>
    public double HazardTimesZ { get; }

    /// <summary>Σ (1 − f)·h·z̄.</summary>
    public double OwnHazardTimesZ { get; }

    /// <summary>Σ h/S.</summary>
    public double RiskSetSquares { get; }

    /// <summary>Σ f·h/S.</summary>
    public double CrossProducts { get; }

    /// <summary>Σ f²·h/S.</summary>
    public double CaseSquares { get; }
}
