namespace AttributableRisk;

/// <summary>
/// A Cox regression, whose PAF depends on the time: 1 − (standardised risk by then under a counterfactual)/(the same
/// as observed).
/// </summary>
public sealed class CoxModel : Result
{
    private readonly ModelFits fits;
    private readonly Func<ModelFamily, ModelFits> fitAs;

    /// <summary>The fits with no model of any competing event.</summary>
    private readonly Lazy<ModelFits> diseaseAlone;

    /// <param name="family">With or without competing events.</param>
    /// <param name="fitAs">Fits the model as one of a family.</param>
    internal CoxModel(CoxFamily family, Func<ModelFamily, ModelFits> fitAs)
    {
        this.fitAs = fitAs;
        fits = fitAs(family);
        diseaseAlone = new(() => family is CompetingEventsFamily ? fitAs(family.OutcomeAlone) : fits);
    }

    private FollowUp FollowUp => FollowUp.Of(fits.First.Fit);

    private double FirstCase => FollowUp.FirstCaseAfter(double.NegativeInfinity);

    private string FollowUpInWords =>
        $"the first case is at {Show.Number(FirstCase)} and follow-up ends at {Show.Number(FollowUp.End)}";

    /// <summary>
    /// The same with a model for each event that can come before the disease and rule it out, such as another death.
    /// Risks are then cumulative incidences, and a counterfactual changes every hazard.
    /// </summary>
    /// <param name="values">The status's values for those events.</param>
    public CoxModel WithCompeting(params string[] values) => new(new CompetingEventsFamily([.. values]), fitAs);

    /// <summary>
    /// The model at one time, from the first case to the end of follow-up, for subgroups and for sequential and
    /// average PAFs. They are of the risk by that time. People who can be a case again have no one such risk, and get
    /// <see cref="AsObserved(double)"/> in its place.
    /// </summary>
    public RiskModel At(double time)
    {
        CheckHasOneOrigin();
        return Over(CheckedPeriod(time));
    }

    /// <summary>
    /// The model over a period, such as from one age to another, for people who have had no event by its start.
    /// </summary>
    public RiskModel Between(double from, double to) => Over(CheckedPeriod(from, to));

    /// <summary>
    /// The model for shares of the cases that were observed up to a time, with everyone's time at risk as it was. For
    /// a common disease that share is more than the fall in risk, which <see cref="At"/> gives, since many who are
    /// spared one case would have a later one. A competing event only ends the time at risk.
    /// </summary>
    public RiskModel AsObserved(double time) => Over(CheckedPeriod(time) with { IsAsObserved = true });

    /// <summary>The model for shares of the cases that were observed after one time and up to another.</summary>
    public RiskModel AsObserved(double from, double to) => Over(CheckedPeriod(from, to) with { IsAsObserved = true });

    /// <summary>
    /// The share of the cases by a time that is due to the exposure. It is undefined before the first case and after
    /// the end of follow-up.
    /// </summary>
    public Estimate Paf(
        Counterfactual exposure,
        double time,
        IntervalMethod interval = IntervalMethod.Default,
        double level = 0.95
    )
    {
        Check.NotNegative(time, nameof(time));
        CheckHasOneOrigin();
        if (!IsInFollowUp(time))
        {
            string name = Counted(Period.UpTo(time)).NameOfPaf(exposure.Name);
            string reason = $"The PAF is undefined at time {Show.Number(time)}: {FollowUpInWords}.";
            return Estimates.Undefined(name, reason, level, interval: interval);
        }

        return At(time).Paf(exposure, interval, level);
    }

    /// <summary>PAF(t) with its pointwise band.</summary>
    public Figure PafChart(Counterfactual exposure, double level = 0.95)
    {
        CheckHasOneOrigin();
        return PafChart([exposure], Period.UpTo(FollowUp.End), IntervalMethod.Default, level);
    }

    /// <summary>The PAF from one time to each later one, with its pointwise band.</summary>
    public Figure PafChart(Counterfactual exposure, double from, double to, double level = 0.95) =>
        PafChart([exposure], CheckedPeriod(from, to), IntervalMethod.Default, level);

    /// <summary>The hazard ratio of each term.</summary>
    public EstimateList Ratios(double level = 0.95) => ModelCoefficients.Ratios(fits, level);

    /// <summary>The coefficients, with Efron's handling of ties.</summary>
    public EstimateList Coefficients(double level = 0.95) => ModelCoefficients.All(fits, level);

    /// <inheritdoc/>
    public override Report ToReport() => ModelReports.Ratios(fits);

    /// <summary>The curve of the exposures' joint PAF.</summary>
    internal Figure PafChart(Counterfactual[] exposures, Period period, IntervalMethod interval, double level)
    {
        Estimate PafAt(double time) => Over(period with { To = time }).JointPaf(exposures, "PAF", interval, level);

        double[] caseTimes = [.. FollowUp.CaseTimes.Where(period.Holds)];
        string name = Counted(period).IsAsObserved ? "share of observed cases" : "PAF";
        return PafOverTimeChart.Of(caseTimes, period.To, PafAt, naive: null, start: Math.Max(0, period.From), name);
    }

    private Period Counted(Period period) =>
        FollowUp.Periods is { CasesRecur: true } ? period with { IsAsObserved = true } : period;

    private RiskModel Over(Period period)
    {
        period = Counted(period);
        if (!period.IsAsObserved && FollowUp.Periods is { AnyoneChangesStratum: true })
        {
            throw new InvalidDataException(Errors.ChangingStrata);
        }

        return new(period.IsAsObserved ? diseaseAlone.Value : fits, period);
    }

    private Period CheckedPeriod(double time)
    {
        Check.NotNegative(time, nameof(time));
        if (!IsInFollowUp(time))
        {
            throw Check.Wrong(nameof(time), time, FollowUpInWords, "Choose a time in that range.");
        }

        return Period.UpTo(time);
    }

    private bool IsInFollowUp(double time) => FirstCase <= time && time <= FollowUp.End;

    private void CheckHasOneOrigin()
    {
        if (!FollowUp.HasOneOrigin)
        {
            throw new ArgumentException(Errors.NeedsStart(FollowUp));
        }
    }

    private Period CheckedPeriod(double from, double to)
    {
        Check.NotNegative(from, nameof(from));
        Check.NotNegative(to, nameof(to));
        if (to <= from)
        {
            throw Check.Wrong(nameof(to), to, $"from is {Show.Exact(from)}", "The period must end after it starts.");
        }

        if (to > FollowUp.End)
        {
            throw Check.Wrong(nameof(to), to, FollowUpInWords, "Choose a time in that range.");
        }

        if (FollowUp.FirstCaseAfter(from) > to)
        {
            throw new ArgumentException(Errors.NoCases(from, to));
        }

        return new(from, to);
    }

    private static class Errors
    {
        public const string ChangingStrata =
            "Someone moves from one stratum to another, so no one baseline hazard gives their risk. Make that column "
            + "a term in place of strata(), or ask for the share of the cases as observed (AsObserved, --as-observed).";

        public static string NeedsStart(FollowUp followUp) =>
            $"People enter at different times, from {Show.Number(followUp.EarliestEntry)} on, so a risk needs a start "
            + "as well as an end. Give both, with Between(from, to), or --from with --at.";

        public static string NoCases(double from, double to) =>
            $"There is no case after time {Show.Number(from)} and up to {Show.Number(to)}, so there is no PAF. "
            + "Choose a longer period, on the model's own time scale.";
    }
}
