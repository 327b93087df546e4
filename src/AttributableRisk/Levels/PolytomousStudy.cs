namespace AttributableRisk;

/// <summary>An exposure with several levels, crude or stratified. Strata are weighted by their cases.</summary>
public sealed class PolytomousStudy : Result
{
    // Here "level" is the confidence level, as in every public method, so a level of the exposure is an "index".

    private readonly Uncertain[]? outsideShares;
    private readonly LevelArithmetic arithmetic;

    internal PolytomousStudy(LevelTable table, Uncertain[]? outsideShares = null)
    {
        Table = table;
        this.outsideShares = outsideShares;
        arithmetic = new LevelArithmetic(table, outsideShares);
    }

    /// <summary>How the study sampled.</summary>
    public StudyDesign Design => Table.Design;

    /// <summary>The exposure levels, the reference first.</summary>
    public IReadOnlyList<string> Levels => Table.Levels;

    internal LevelTable Table { get; }

    internal bool HasOutsideShares => outsideShares is not null;

    /// <summary>
    /// Takes the population's share at each level above the reference from outside; the rest is at the reference.
    /// </summary>
    public PolytomousStudy WithExposurePrevalence(params Uncertain[] exposurePrevalence)
    {
        if (Table.Strata.Length != 1)
        {
            throw new InvalidOperationException(Errors.SharesForStrata);
        }

        return new(Table, Shares.Complete(exposurePrevalence, Levels.Count, nameof(exposurePrevalence)));
    }

    /// <summary>The share of cases that would not have occurred had everyone been at the reference level.</summary>
    public Estimate Paf(IntervalMethod interval = IntervalMethod.Default, double level = 0.95)
    {
        string formula = Table.IsStratified ? "Case-weighted" : "Levin, over all levels";
        Estimate paf = Fraction(Estimates.PafName, WholePaf(arithmetic.Paf()), interval, level);
        return paf.WithBasis(HasOutsideShares ? null : PafBasis.Of(Table.AmongExposed))
            .Described(formula, sentence: Sentences.Paf);
    }

    /// <summary>Each level's part, (its share of cases)(1 − 1/RR). The parts add up to the PAF.</summary>
    public EstimateList ByLevel(IntervalMethod interval = IntervalMethod.Default, double level = 0.95) =>
        new(Table.ExposedLevels.Select(index => Part(index, interval, level)), "Each level's part of the PAF");

    /// <summary>
    /// Each level's ratio against the reference; over strata, its cases over those expected at the reference risks.
    /// </summary>
    public EstimateList Ratios(double level = 0.95)
    {
        return new(Table.ExposedLevels.Select(index => Ratio(index, level)), Design.RatioName());
    }

    /// <summary>
    /// The share of cases that a shift in the distribution of exposure would prevent: 1 − Σ P′·RR / Σ P·RR. It is
    /// applied within each stratum.
    /// </summary>
    public Estimate ImpactFraction(
        ExposureShift shift,
        IntervalMethod interval = IntervalMethod.Default,
        double level = 0.95
    )
    {
        Uncertain prevented = arithmetic.ImpactFraction(shift);
        Estimate impact = Fraction(shift.Name, new(prevented), interval, level);
        return impact
            .WithNotes(double.IsNaN(impact.Value) ? Caveats.ShiftToEmptyLevel : null)
            .Described(null, sentence: estimate => Sentences.Of(estimate, "cases", "after this shift"));
    }

    /// <summary>Several shifts side by side.</summary>
    public EstimateList ImpactFractions(params ExposureShift[] shifts) =>
        new(shifts.Select(shift => ImpactFraction(shift)), "Impact fractions");

    /// <summary>The PAF times the number of cases in the population.</summary>
    public Estimate AttributableCases(
        Uncertain totalCases,
        IntervalMethod interval = IntervalMethod.Default,
        double level = 0.95
    ) => Estimates.AttributableCases(Paf(interval, level), totalCases);

    /// <summary>The PAF, each level's part of it, and each level's ratio.</summary>
    public EstimateList Summary(IntervalMethod interval = IntervalMethod.Default, double level = 0.95)
    {
        Estimate paf = Paf(interval, level);
        Estimate[] parts = [.. ByLevel(interval, level).Select(part => part.WithName($"Part at {part.Name}"))];
        return new([paf, .. parts], () => SummaryReport(paf, parts));
    }

    /// <summary>The counts at each level.</summary>
    public override Report ToReport() =>
        new("Table by level of exposure", Table.Describe(), [Table.Counts()], Table.Context.Notes);

    private Estimate Part(int index, IntervalMethod interval, double level)
    {
        Uncertain formula = arithmetic.Part(index);
        FormulaEvidence evidence = Levels.Count == 2 ? WholePaf(formula) : new(formula);
        if (outsideShares is null)
        {
            evidence = evidence with { RatioAt = at => Ratio(index, at).Limits };
        }

        Estimate part = Fraction(Levels[index], evidence, interval, level);
        bool hasNoCases = Table.Cases.All(row => row[index].Value == 0);
        return hasNoCases && part.HasLimits ? part.WithoutError(Caveats.LevelWithNoCases) : part;
    }

    /// <summary>A level's ratio. Without strata it is that of its own 2×2 table, and has that table's limits.</summary>
    private Estimate Ratio(int index, double level)
    {
        Estimate point = Estimates.Point(
            Levels[index],
            arithmetic.Ratio(index),
            NumberStyle.Ratio,
            IntervalMethod.Log,
            level
        );
        Estimate ratio = Table.AgainstReference([index])?.Ratio(level) is { HasLimits: true } ofTable
            ? point.WithLimits(ofTable.Interval, ofTable.Limits)
            : Estimates.Limits(point, IntervalMethod.Log);
        return ratio.WithNotes(Table.WhyUnidentified());
    }

    /// <summary>The whole PAF is that of any exposure against none, unless several shares come from outside.</summary>
    private FormulaEvidence WholePaf(Uncertain paf)
    {
        if (Table.AgainstReference(Table.ExposedLevels) is not TwoByTwoStudy table)
        {
            return new(paf);
        }

        if (outsideShares is null)
        {
            return new(paf) { Simpler = (interval, level) => table.Paf(interval, level) };
        }

        if (outsideShares is not [_, Uncertain prevalence])
        {
            return new(paf);
        }

        TwoByTwoStudy inPopulation = table.With(table.Outside with { ExposurePrevalence = prevalence });
        return new(paf) { Simpler = (interval, level) => inPopulation.Paf(interval, level, PafFormula.Levin) };
    }

    private Estimate Fraction(string name, FormulaEvidence fraction, IntervalMethod interval, double level)
    {
        Estimate estimate = Table.Fraction(name, fraction, interval, level);
        if (outsideShares is null)
        {
            return estimate.WithNotes(Design.Assumption());
        }

        // Outside shares replace a design's own, but odds ratios still need a rare disease.
        string? rareDisease = Design == StudyDesign.CaseControl ? Design.Assumption() : null;
        return estimate.WithNotes(rareDisease, Caveats.OutsideShares(outsideShares, Levels));
    }

    private Report SummaryReport(Estimate paf, Estimate[] parts)
    {
        string reference = Show.Quoted(Levels[0]);
        string standardised = Table.IsStratified ? ", standardised to each level's strata" : "";
        object?[] blocks =
        [
            EstimateList.TableOfRows([paf.ToRow("paf"), .. parts.Select(part => part.ToRow())]),
            Sentences.Of(paf, "cases", $"with everyone at {reference}"),
            EstimateList.Table($"Against {reference}{standardised}", "Level", Ratios(paf.Level), Design.RatioName()),
            Table.Counts(),
        ];
        return new("Attributable risk by level of exposure", Table.Describe(), blocks, method: paf.Method);
    }

    private static class Caveats
    {
        public const string LevelWithNoCases = "A level with no cases has no standard error for its part.";

        public const string ShiftToEmptyLevel =
            "The shift needs the risk at a level where some stratum has nobody to estimate it from. "
            + "Merge levels or strata.";

        public static string OutsideShares(Uncertain[] shares, IReadOnlyList<string> levels)
        {
            var each = shares.Zip(levels, (share, name) => $"{Show.Percent(share.Value)} at {Show.Quoted(name)}");
            return $"The population's shares are from outside: {Show.List(each)}.";
        }
    }

    private static class Errors
    {
        public const string SharesForStrata =
            "A stratified study cannot take one set of outside shares. "
            + "Give each stratum its own, and pool their PAFs with Published.Pool.";
    }
}
