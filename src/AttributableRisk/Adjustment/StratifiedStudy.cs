namespace AttributableRisk;

/// <summary>A 2×2 table in each stratum of one or more confounders. Time is linear in the strata.</summary>
public sealed class StratifiedStudy : Result
{
    /// <summary>Up to this many strata of one case each could be chance, and not a matched design.</summary>
    private const int MostUnmatchedSingles = 5;

    private readonly Lazy<MantelHaenszel> pooled;

    internal StratifiedStudy((string Name, TwoByTwoStudy Study)[] strata, StudyContext? context)
    {
        Check.AtLeast(strata.Length, 1, "the number of strata");
        CheckAlike(strata);

        Design = strata[0].Study.Design;
        Strata = strata;
        Table = AsLevels(strata) with { Context = Merged(context, strata) };
        pooled = new(() => new MantelHaenszel(this));
    }

    /// <summary>How the study sampled.</summary>
    public StudyDesign Design { get; }

    /// <summary>Each stratum's name and table.</summary>
    public IReadOnlyList<(string Name, TwoByTwoStudy Study)> Strata { get; }

    /// <summary>The strata added together.</summary>
    public TwoByTwoStudy Crude
    {
        get
        {
            Cells observed = Cells.Sum([.. Strata.Select(stratum => stratum.Study.Observed)]);
            TwoByTwoStudy crude = Study.Of(Design, observed);
            if (!IsCorrected)
            {
                return crude.With(Table.Context, samples: Table.Samples);
            }

            Cells corrected = Cells.Sum([.. Strata.Select(stratum => stratum.Study.Cells)]);
            return crude.With(Table.Context, corrected);
        }
    }

    /// <summary>Whether the counts were corrected for a bias.</summary>
    public bool IsCorrected => Table.Context.IsCorrected;

    internal LevelTable Table { get; }

    internal MantelHaenszel Pooled => pooled.Value;

    /// <summary>Whether the strata are matched sets, each a case and its controls.</summary>
    internal bool IsMatched =>
        Design == StudyDesign.CaseControl
        && Strata.Count > MostUnmatchedSingles
        && Strata.All(stratum => stratum.Study.Observed.Cases.Value <= 1);

    /// <summary>
    /// The Mantel–Haenszel PAF: the exposed share of all cases × (1 − 1/RR). It assumes one ratio for all strata, and
    /// holds when they are sparse.
    /// </summary>
    public Estimate Paf(IntervalMethod interval = IntervalMethod.Default, double level = 0.95)
    {
        Estimate paf = Pooled.Paf(interval, level).WithNotes(Pooled.WarningOnRatios, Design.Assumption());
        PafBasis basis = PafBasis.Of(at => Table.AmongExposed(at) with { Fraction = ExposedAttributableFraction(at) });
        return Table.Finish(paf).WithBasis(basis).Described("Mantel–Haenszel", sentence: Sentences.Paf);
    }

    /// <summary>
    /// Whittemore's PAF: each stratum's, weighted by its share of cases. It allows the ratio to differ between strata,
    /// and needs large ones.
    /// </summary>
    public Estimate CaseWeightedPaf(IntervalMethod interval = IntervalMethod.Default, double level = 0.95) =>
        Table
            .Paf(Estimates.PafName, interval, level)
            .WithNotes(Design.Assumption())
            .WithBasis(PafBasis.Of(Table.AmongExposed))
            .Described("Case-weighted", sentence: Sentences.Paf);

    /// <summary>The Mantel–Haenszel ratio of risks, rates or odds, by the design.</summary>
    public Estimate Ratio(double level = 0.95) => Table.Finish(Pooled.Ratio(level).WithNotes(Pooled.WarningOnRatios));

    /// <summary>1 − 1/RR, with the Mantel–Haenszel ratio and its limits.</summary>
    public Estimate ExposedAttributableFraction(double level = 0.95) => Estimates.Exposed(Ratio(level));

    /// <summary>The Mantel–Haenszel PAF times the number of cases in the population.</summary>
    public Estimate AttributableCases(
        Uncertain totalCases,
        IntervalMethod interval = IntervalMethod.Default,
        double level = 0.95
    ) => Estimates.AttributableCases(Paf(interval, level), totalCases);

    /// <summary>
    /// Whether the strata share one ratio: Breslow–Day with Tarone's correction for odds, else a weighted sum of
    /// squares of log ratios.
    /// </summary>
    public ChiSquareTest HomogeneityTest() => Homogeneity.Test(this, Pooled.PooledRatio);

    /// <summary>A forest plot of the strata's ratios, with the crude and the pooled one.</summary>
    public Figure ForestChart(double level = 0.95) => StratifiedReports.Forest(this, level);

    /// <summary>
    /// The adjusted estimates beside the crude ones, with the homogeneity test and the strata. Matched sets get only
    /// what matching allows.
    /// </summary>
    public EstimateList Summary(IntervalMethod interval = IntervalMethod.Default, double level = 0.95) =>
        StratifiedReports.Summary(this, interval, level);

    /// <summary>The counts in each stratum.</summary>
    public override Report ToReport() =>
        new("Stratified table", Table.Describe(), [StratifiedReports.Counts(this)], Table.Context.Notes);

    private static void CheckAlike((string Name, TwoByTwoStudy Study)[] strata)
    {
        StudyDesign design = strata[0].Study.Design;
        bool IsMisfit(TwoByTwoStudy study) => study.Design != design || study.Outside.Count > 0;

        var (name, misfit) = Array.Find(strata, stratum => IsMisfit(stratum.Study));
        if (misfit is null)
        {
            return;
        }

        string problem = misfit.Design != design ? Errors.OtherDesign(misfit.Design, design) : Errors.HasOutsideFigures;
        throw new ArgumentException($"Stratum {Show.Quoted(name ?? "")} {problem}", nameof(strata));
    }

    private static LevelTable AsLevels((string Name, TwoByTwoStudy Study)[] strata)
    {
        IEnumerable<Cells> tables = strata.Select(stratum => stratum.Study.Cells);
        return new(
            Design: strata[0].Study.Design,
            Strata: [.. strata.Select(stratum => stratum.Name)],
            Levels: ["unexposed", "exposed"],
            Cases: [.. tables.Select(cells => new[] { cells.UnexposedCases, cells.ExposedCases })],
            Others: [.. tables.Select(cells => new[] { cells.UnexposedOthers, cells.ExposedOthers })]
        );
    }

    /// <summary>The given labels or the first stratum's, with everyone's notes and the most corrections.</summary>
    private static StudyContext Merged(StudyContext? given, (string Name, TwoByTwoStudy Study)[] strata)
    {
        IEnumerable<StudyContext> contexts = strata.Select(stratum => stratum.Study.Context);
        IEnumerable<string> givenNotes = given?.Notes ?? [];
        StudyContext labelled = given ?? strata[0].Study.Context;
        return labelled with
        {
            Notes = [.. givenNotes.Union(contexts.SelectMany(context => context.Notes))],
            Corrections = contexts.MaxBy(context => context.Corrections.Count)!.Corrections,
        };
    }

    private static class Errors
    {
        public const string HasOutsideFigures =
            "has outside figures, which a stratified analysis cannot use. "
            + "Leave them out, or pool each stratum's own PAF with Published.Pool.";

        public static string OtherDesign(StudyDesign own, StudyDesign first) =>
            $"is a {own.Name()} study, but the first is a {first.Name()} study. All strata need one design.";
    }
}
