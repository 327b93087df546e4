namespace AttributableRisk;

/// <summary>
/// Follow-up in which other events compete with the disease: PAF(t) = 1 − F0(t)/Σ P(e)·Fe(t), with F the
/// Aalen–Johansen cumulative incidence.
/// </summary>
public sealed class CompetingRisksStudy : Result
{
    private readonly Followed[] people;
    private readonly StudyContext context;
    private readonly IncidenceCurve exposed;
    private readonly IncidenceCurve unexposed;

    internal CompetingRisksStudy(Followed[] people, StudyContext context)
    {
        this.people = people;
        this.context = context;
        exposed = new(people.Where(group => group.Exposed));
        unexposed = new(people.Where(group => !group.Exposed));
        context.Claim([.. exposed.Counts, .. unexposed.Counts]);
    }

    /// <summary>The last time at which both groups' risks are known, which may be infinite.</summary>
    private double EndOfBoth => Math.Min(exposed.End, unexposed.End);

    /// <summary>The same, but no later than anyone was seen.</summary>
    private double End => Math.Min(EndOfBoth, people.Max(group => group.Time));

    /// <summary>
    /// The share of the cases by a time that is due to the exposure. It is undefined past the end of either group's
    /// follow-up.
    /// </summary>
    public Estimate Paf(double time, IntervalMethod interval = IntervalMethod.Default, double level = 0.95) =>
        Fraction("PAF", time, step => step.Incidence, interval, level)
            .Described("Aalen–Johansen", sentence: paf => Sentence(paf, time));

    /// <summary>The same with competing events censored, which describes a world where they cannot happen.</summary>
    public Estimate NaivePaf(double time, IntervalMethod interval = IntervalMethod.Default, double level = 0.95) =>
        Fraction("Naive PAF", time, step => step.Naive, interval, level).Described("Kaplan–Meier");

    /// <summary>The cumulative incidence among the exposed, with a logit interval.</summary>
    public Estimate ExposedRisk(double time, double level = 0.95) => Risk("exposed", exposed, time, level);

    /// <summary>The cumulative incidence among the unexposed, with a logit interval.</summary>
    public Estimate UnexposedRisk(double time, double level = 0.95) => Risk("unexposed", unexposed, time, level);

    /// <summary>PAF(t) with its pointwise band, beside the naive curve.</summary>
    public Figure PafChart(double level = 0.95)
    {
        double end = End;
        var cases = people.Where(group => group.Outcome == IncidenceCurve.Case && group.Time <= end);
        double[] caseTimes = [.. cases.Select(group => group.Time)];
        return PafCharts.OverTime(caseTimes, end, time => Paf(time, level: level), time => NaivePaf(time).Value);
    }

    /// <summary>The PAF, the naive PAF and both risks at each time, by default the end of follow-up.</summary>
    public EstimateList Summary(params double[] times)
    {
        Estimate[] At(double time) => [Paf(time), NaivePaf(time), ExposedRisk(time), UnexposedRisk(time)];

        double[] shown = times.Length > 0 ? times : [Math.Max(0, End)];
        Estimate[] estimates = [.. shown.SelectMany(At)];
        return new(estimates, () => SummaryReport(estimates, firstTime: shown[0]));
    }

    /// <inheritdoc/>
    public override Report ToReport() => Summary().ToReport();

    private static string? Sentence(Estimate paf, double time) =>
        Sentences.Of(paf, $"cases by time {Show.Number(time)}");

    /// <summary>Why a time is beyond the end of follow-up, or null.</summary>
    private static string? WhyBeyond(double time, double end)
    {
        if (time <= end)
        {
            return null;
        }

        return end < 0 ? Caveats.EmptyGroup : Caveats.FollowUpEnds(end);
    }

    private Estimate Risk(string group, IncidenceCurve curve, double time, double level)
    {
        Check.NotNegative(time, nameof(time));

        string name = $"Risk in the {group} at {Show.Number(time)}";
        if (WhyBeyond(time, curve.End) is { } reason)
        {
            return Finish(Estimates.Undefined(name, reason, level, NumberStyle.Risk, IntervalMethod.Logit));
        }

        return Finish(Estimates.Risk(name, curve.At(time).Incidence, level, Samples));
    }

    /// <summary>Levin's formula over the two groups' risks at a time.</summary>
    private Estimate Fraction(
        string measure,
        double time,
        Func<IncidenceCurve.Step, Uncertain> risk,
        IntervalMethod interval,
        double level
    )
    {
        Check.NotNegative(time, nameof(time));

        string name = $"{measure} at {Show.Number(time)}";
        var cases = new ByExposure(exposed.At(time).Cases, unexposed.At(time).Cases);
        if (WhyBeyond(time, EndOfBoth) is { } beyond)
        {
            return FinishFraction(Estimates.Undefined(name, beyond, level, interval: interval));
        }

        double fewestCases = Math.Min(cases.Exposed, cases.Unexposed);
        if (fewestCases == 0)
        {
            EffectiveTable? soFar = cases.Total > 0 ? AsObserved(cases, time) : null;
            return FinishFraction(Estimates.UndefinedFraction(name, Caveats.TooEarly(time), interval, level, soFar));
        }

        Uncertain prevalence = exposed.Size / (exposed.Size + unexposed.Size);
        Uncertain r1 = risk(exposed.At(time));
        Uncertain r0 = risk(unexposed.At(time));
        Uncertain fraction = Formulae.Paf(Formulae.Levin(prevalence, (r1, r0)));

        // The table has the cases that there would have been with no loss to follow-up, and is then scaled down.
        var complete = new ByExposure(r1.Value * exposed.Size.Value, r0.Value * unexposed.Size.Value);
        double everyone = exposed.Size.Value + unexposed.Size.Value;
        var table = EffectiveTable.OfRisks(
            StudyDesign.Cohort,
            complete,
            everyone,
            fraction.Value,
            Math.Pow(fraction.StandardError, 2)
        );

        Estimate paf = Estimates.Fraction(name, fraction, interval, level, Samples, table);
        return FinishFraction(paf.WithSparseNote(fewestCases < Estimates.SparseCount));
    }

    /// <summary>The cases so far, among those who have not been lost to follow-up and half of those who have.</summary>
    private EffectiveTable AsObserved(ByExposure cases, double time)
    {
        double Weight(Followed group) => group.Outcome == IncidenceCurve.Censored && group.Time < time ? 0.5 : 1;
        double Size(bool isExposed) =>
            people.Where(group => group.Exposed == isExposed).Sum(group => group.People * Weight(group));

        return EffectiveTable.Crude(StudyDesign.Cohort, cases, new(Size(isExposed: true), Size(isExposed: false)));
    }

    /// <summary>Everyone is in one multinomial sample.</summary>
    private Sample[] Samples() => [new([.. exposed.Counts, .. unexposed.Counts], fixedTotal: true)];

    private Estimate FinishFraction(Estimate paf) =>
        Finish(paf.WithNotes(StudyDesign.Cohort.Assumption(), Caveats.IndependentCensoring));

    private Estimate Finish(Estimate estimate) => estimate.WithNotes(context.Notes).Described(null, Describe);

    private string Describe()
    {
        double Count(int ending) => people.Where(group => group.Outcome == ending).Sum(group => group.People);

        string everyone = Show.Count(people.Sum(group => group.People), "person", "people");
        string cases = Show.Count(Count(IncidenceCurve.Case), "case");
        string competing = Show.Count(Count(IncidenceCurve.Competing), "competing event");
        return context.Subtitle($"Follow-up of {everyone}: {cases} and {competing}");
    }

    private Report SummaryReport(Estimate[] estimates, double firstTime)
    {
        Estimate paf = estimates[0];
        Cell[][] rows = [paf.ToRow("paf"), .. estimates.Skip(1).Select(estimate => estimate.ToRow())];
        object?[] blocks = [EstimateList.TableOfRows(rows), Sentence(paf, firstTime), PafChart()];
        return new("Attributable risk with competing events", Describe(), blocks, method: Caveats.Method);
    }

    private static class Caveats
    {
        public const string Method =
            "Aalen–Johansen incidence in each group; the naive PAF censors competing events. "
            + "Delta method over people; effective-table intervals for PAFs, or log complement with ample data; "
            + "logit for risks.";

        public static readonly string IndependentCensoring = StandingNote.Assuming(
            "loss to follow-up at random",
            "Loss to follow-up is assumed to be unrelated to the outcome within each exposure group."
        );

        public const string EmptyGroup = "One exposure group is empty, so the two cannot be compared.";

        public static string FollowUpEnds(double end) =>
            $"Follow-up ends at time {Show.Number(end)} in an exposure group, so nothing later can be estimated.";

        public static string TooEarly(double time) =>
            $"An exposure group has had no case by time {Show.Number(time)}, "
            + "which is too early for a PAF with a standard error.";
    }
}
