namespace AttributableRisk;

/// <summary>
/// Efron's handling of ties is an approximation. It fails where much of a risk set's hazard ends at one time, as when
/// a common disease is looked for once a year.
/// </summary>
internal static class HeavyTies
{
    /// <summary>Past a hazard of this size at one time, the bias in a ratio reaches several percent.</summary>
    private const double LargeHazard = 0.1;

    /// <summary>
    /// Null unless the typical case met a large hazard from the others at its time. Of d tied cases, each meets
    /// r·dΛ·(d − 1)/d from the rest.
    /// </summary>
    public static string? Warning(ModelFit fit, Period period)
    {
        ModelFit disease = JointLikelihood.Parts(fit)[0];
        ModelRows rows = disease.Rows;
        TiedRows[] times = FollowUp.Of(fit).RiskSets.Times;
        double[] tiedCases = Array.ConvertAll(times, tied => period.Holds(tied.Time) ? CasesAt(tied, rows) : 0);
        if (!Array.Exists(tiedCases, cases => cases > 1))
        {
            return null;
        }

        var baseline = new BaselineHazard(disease, period);
        double hazardsMet = 0;
        foreach (var (time, tied) in times.Index().Where(each => tiedCases[each.Index] > 1))
        {
            double fromOthers = baseline.Steps[time] * (tiedCases[time] - 1) / tiedCases[time];
            for (int row = tied.Start; row < tied.End; row++)
            {
                hazardsMet += rows.Counts[row] * rows.Outcomes[row] * baseline.RelativeHazards[row] * fromOthers;
            }
        }

        double meanHazard = hazardsMet / tiedCases.Sum();
        return meanHazard > LargeHazard ? Note(risk: -double.ExpM1(-meanHazard)) : null;
    }

    private static double CasesAt(TiedRows tied, ModelRows rows)
    {
        double cases = 0;
        for (int row = tied.Start; row < tied.End; row++)
        {
            cases += rows.Counts[row] * rows.Outcomes[row];
        }

        return cases;
    }

    private static string Note(double risk) =>
        $"The times are heavily tied: about {Show.Percent(risk, decimals: 0)} of the people like a typical case became "
        + "cases at the very same time. Efron's handling of ties then pulls hazard ratios towards 1, and can bias the "
        + "PAF. Use finer times, or compare a logistic model of being a case by that time.";
}
