namespace AttributableRisk;

/// <summary>A PAF from published figures: Σ (level's share of cases)(1 − 1/RR).</summary>
public sealed class PublishedPaf : Result
{
    private readonly PafFormula formula;
    private readonly PublishedFigures figures;
    private readonly string[] exposedLevels;
    private readonly string[] notesOnFormula;
    private readonly string?[] notes;

    internal PublishedPaf(PafFormula formula, PublishedFigures figures, string[]? levels, IEnumerable<string> notes)
    {
        this.formula = formula;
        this.figures = figures;
        exposedLevels = Study.Names(levels, figures.Ratios.Length, nameof(levels), DefaultLevelName);
        notesOnFormula = [.. notes];
        this.notes =
        [
            .. notesOnFormula,
            figures.OnlyRatiosAreUncertain ? Messages.SharesTakenAsExact : null,
            figures.AreQuotedApart ? Messages.OnCorrelation(figures.IsCorrelationGiven) : null,
        ];
    }

    private bool HasOneExposedLevel => figures.Ratios.Length == 1;

    /// <summary>
    /// The PAF as a number that keeps its derivatives, for <see cref="Published.Pool"/>. Its warnings go with it.
    /// </summary>
    public static implicit operator Uncertain(PublishedPaf published) => published.Paf();

    /// <summary>
    /// The same figures, with the correlation of the levels' ratios worked out from the counts of the study that gave
    /// them (Greenland and Longnecker). Without those, its cases are taken to be spread as this population's are.
    /// </summary>
    /// <param name="cases">The study's cases at each level, the reference first.</param>
    /// <param name="controls">For odds ratios, its controls at each level. Leave them out for a cohort.</param>
    public PublishedPaf WithStudyCounts(double[] cases, double[]? controls = null)
    {
        ArgumentNullException.ThrowIfNull(cases);
        CheckCounts(cases, nameof(cases));
        CheckCounts(controls, nameof(controls));

        double[] variances = [.. cases.Select((count, level) => 1 / count + (1 / controls?[level] ?? 0))];
        return WithCorrelation(SharedReference.Correlation(variances));
    }

    /// <summary>
    /// The same figures, with a known correlation between the levels' ratios. Each keeps its own limits.
    /// </summary>
    /// <param name="correlation">
    /// That of the log ratios, with a row and a column for each level above the reference.
    /// </param>
    public PublishedPaf WithCorrelation(double[,] correlation)
    {
        ArgumentNullException.ThrowIfNull(correlation);
        SharedReference.CheckCorrelation(correlation, figures.Ratios.Length);
        if (!figures.AreQuotedApart)
        {
            throw new InvalidOperationException(Messages.NothingToCorrelate);
        }

        return new(formula, figures.WithCorrelation(correlation), exposedLevels, notesOnFormula);
    }

    /// <summary>The population attributable fraction.</summary>
    public Estimate Paf(IntervalMethod interval = IntervalMethod.Default, double level = 0.95)
    {
        Uncertain paf = Uncertain.Sum(PartsOfPaf());
        return Fraction(Estimates.PafName, paf, interval, level)
            .WithBasis(PafBasis.Of(at => AmongExposed.Behind(paf.Value, ExposedAttributableFraction(at))))
            .Described(formula.Name(), sentence: Sentences.Paf);
    }

    /// <summary>Each level's part. The parts add up to the PAF.</summary>
    public EstimateList ByLevel(IntervalMethod interval = IntervalMethod.Default, double level = 0.95)
    {
        var parts = exposedLevels.Zip(PartsOfPaf(), (name, part) => Fraction(name, part, interval, level));
        return new EstimateList(parts, "Each level's part of the PAF");
    }

    /// <summary>The share of exposed cases that is due to the exposure: 1 − 1/RR for one level.</summary>
    public Estimate ExposedAttributableFraction(double level = 0.95) =>
        Estimates
            .Fraction(Estimates.ExposedName, ExposedFraction(), IntervalMethod.Default, level)
            .Described(null, figures.Describe, Sentences.Exposed);

    /// <summary>The PAF times the number of cases in the population.</summary>
    public Estimate AttributableCases(
        Uncertain totalCases,
        IntervalMethod interval = IntervalMethod.Default,
        double level = 0.95
    ) => Estimates.AttributableCases(Paf(interval, level), totalCases);

    /// <summary>The share of cases that a shift would prevent. The reference level is called "unexposed".</summary>
    public Estimate ImpactFraction(
        ExposureShift shift,
        IntervalMethod interval = IntervalMethod.Default,
        double level = 0.95
    )
    {
        // Cases over their ratio are the people at each level, weighted by their background risk.
        Uncertain[] ratios = [1, .. figures.Ratios];
        Uncertain[] people = [.. figures.AmongCases.Zip(ratios, (cases, ratio) => cases / ratio)];
        Uncertain allPeople = Uncertain.Sum(people);
        Uncertain[] sharesBefore = [.. people.Select(peopleAtLevel => peopleAtLevel / allPeople)];
        Uncertain[] sharesAfter = shift.Apply(sharesBefore, ["unexposed", .. exposedLevels]);

        // 1 − Σ P′·RR / Σ P·RR. The shares of cases total 1, so Σ P·RR is 1/allPeople.
        Uncertain meanRatioAfter = Uncertain.Sum(sharesAfter.Zip(ratios, (share, ratio) => share * ratio));
        Estimate impact = Fraction(shift.Name, 1 - meanRatioAfter * allPeople, interval, level);

        bool sharesAreWeighted = figures.Adjusted && formula == PafFormula.Miettinen;
        return sharesAreWeighted ? impact.WithNotes(Messages.ShiftIsOfWeightedShares) : impact;
    }

    /// <summary>The PAF, its parts and the exposed fraction.</summary>
    public EstimateList Summary(IntervalMethod interval = IntervalMethod.Default, double level = 0.95)
    {
        Estimate paf = Paf(interval, level);
        Estimate exposed = ExposedAttributableFraction(level);
        Estimate[] parts = [];
        if (!HasOneExposedLevel)
        {
            parts = [.. ByLevel(interval, level).Select(part => part.WithName("Part at " + part.Name))];
        }

        return new EstimateList([paf, .. parts, exposed], () => SummaryReport(paf, parts, exposed));
    }

    /// <inheritdoc/>
    public override Report ToReport() => Summary().ToReport();

    /// <summary>(share of cases)(1 − 1/RR), at each level above the reference.</summary>
    private IEnumerable<Uncertain> PartsOfPaf() =>
        figures.Ratios.Zip(figures.AmongCases[1..], (ratio, amongCases) =>
            Formulae.Paf(Formulae.Miettinen(amongCases, (ratio, 1)))
        );

    private void CheckCounts(double[]? counts, string name)
    {
        if (counts is not null)
        {
            Check.SameLength(counts.Length, name, figures.Ratios.Length + 1, "the list of levels, with the reference");
            Array.ForEach(counts, count => Check.Positive(count, name));
        }
    }

    private Uncertain ExposedFraction()
    {
        if (HasOneExposedLevel)
        {
            return 1 - 1 / figures.Ratios[0];
        }

        Uncertain exposedAmongCases = 1 - figures.AmongCases[0];
        return Paf().Quantity / exposedAmongCases;
    }

    private Estimate Fraction(string name, Uncertain fraction, IntervalMethod interval, double level) =>
        Estimates.Fraction(name, fraction.WithCaveats(notes), interval, level).Described(null, figures.Describe);

    private string DefaultLevelName(int at) => HasOneExposedLevel ? "exposed" : $"Level {at + 1}";

    private Report SummaryReport(Estimate paf, Estimate[] parts, Estimate exposed)
    {
        Cell[][] rows =
        [
            paf.ToRow("paf"),
            .. parts.Select(part => part.ToRow()),
            exposed.ToRow("exposedAttributableFraction"),
        ];
        var table = new ReportTable("Estimates", ["Measure", "Estimate"], rows) { DrawIntervals = true };
        return new Report(
            "Attributable risk from published figures",
            figures.Describe(),
            [table, Sentences.Paf(paf)],
            method: paf.Method
        );
    }

    private static class Messages
    {
        public static readonly string SharesTakenAsExact = StandingNote.Assuming(
            "exact shares",
            "The shares exposed were taken as exact."
        );

        public const string NothingToCorrelate =
            "A correlation needs two or more ratios that were each quoted with their own limits. Exact ratios need "
            + "none, and those from a model or a table carry theirs already. Leave it out.";

        private static readonly string CorrelationAssumed = StandingNote.Assuming(
            "one study behind the levels",
            "The levels' ratios share a reference group, so they are taken as correlated, as in a study whose cases "
                + "are spread like this population's. To use the study's own counts, give them (WithStudyCounts)."
        );

        private static readonly string CorrelationGiven = StandingNote.Detail(
            "The correlation between the levels' ratios is the one that was given, directly or by the study's counts."
        );

        public static string OnCorrelation(bool isGiven) => isGiven ? CorrelationGiven : CorrelationAssumed;

        public const string ShiftIsOfWeightedShares =
            "With an adjusted ratio, the shares in a shift are of people weighted by their background risk. "
            + "Moving a share of a level is exact; a new distribution is approximate.";
    }
}
