namespace AttributableRisk;

/// <summary>A case-control study of matched pairs, taken as one multinomial sample of pairs.</summary>
public sealed class MatchedPairsStudy : Result
{
    private const string OddsRatioName = "Odds ratio";

    private readonly Uncertain bothExposed;
    private readonly Uncertain caseOnly;
    private readonly Uncertain controlOnly;
    private readonly Uncertain neither;
    private readonly Uncertain pairs;

    internal MatchedPairsStudy(double bothExposed, double caseOnly, double controlOnly, double neither)
    {
        Uncertain[] counts = Sample.Multinomial([bothExposed, caseOnly, controlOnly, neither]).Counts;
        this.bothExposed = counts[0];
        this.caseOnly = counts[1];
        this.controlOnly = counts[2];
        this.neither = counts[3];
        pairs = Uncertain.Sum(counts);
    }

    private double FewestDiscordant => Math.Min(caseOnly.Value, controlOnly.Value);

    private string? SparseNote => FewestDiscordant < Estimates.SparseCount ? Estimates.SparseNote : null;

    /// <summary>
    /// The ratio of the discordant pairs, with the log interval, or the score interval where one kind is absent.
    /// </summary>
    public Estimate OddsRatio(double level = 0.95)
    {
        Uncertain ratio = caseOnly / controlOnly;
        Estimate estimate =
            FewestDiscordant > 0
                ? Estimates.Log(OddsRatioName, ratio, level).WithNotes(SparseNote)
                : WithScoreLimits(ratio, level);
        return estimate.Described(null, Describe);
    }

    /// <summary>The exposed share of cases × (1 − 1/OR), for a rare disease.</summary>
    public Estimate Paf(IntervalMethod interval = IntervalMethod.Default, double level = 0.95)
    {
        Uncertain amongCases = (bothExposed + caseOnly) / pairs;
        Uncertain fraction = Formulae.Paf(Formulae.Miettinen(amongCases, ratio: (caseOnly, controlOnly)));

        ConfidenceLimits RatioAt(double at) => OddsRatio(at).Limits;
        FormulaEvidence? evidence = pairs.Value > 0 ? new(fraction) { RatioAt = RatioAt } : null;

        Estimate paf = Estimates.Fraction(Estimates.PafName, fraction, interval, level, evidence: evidence);
        paf =
            FewestDiscordant > 0 ? paf.WithSparseNote(SparseNote is not null) : paf.WithoutError(Caveats.NoErrorOfPaf);
        return paf.WithNotes(Caveats.RareDisease)
            .WithBasis(PafBasis.Of(at => new(amongCases.Value, Estimates.Exposed(OddsRatio(at)))))
            .Described("Miettinen", Describe, Sentences.Paf);
    }

    /// <summary>1 − 1/OR, with the odds ratio's limits.</summary>
    public Estimate ExposedAttributableFraction(double level = 0.95) => Estimates.Exposed(OddsRatio(level));

    /// <summary>The PAF times the number of cases in the population.</summary>
    public Estimate AttributableCases(
        Uncertain totalCases,
        IntervalMethod interval = IntervalMethod.Default,
        double level = 0.95
    ) => Estimates.AttributableCases(Paf(interval, level), totalCases);

    /// <summary>Every measure that matched pairs identify.</summary>
    public EstimateList Summary(IntervalMethod interval = IntervalMethod.Default, double level = 0.95)
    {
        Estimate paf = Paf(interval, level);
        KeyedEstimate[] rows =
        [
            new("paf", paf),
            new("exposedAttributableFraction", ExposedAttributableFraction(level)),
            new("oddsRatio", OddsRatio(level)),
        ];
        return new(rows.Select(row => row.Estimate), () => SummaryReport(paf, rows));
    }

    /// <summary>The table of pairs.</summary>
    public override Report ToReport() => new("Matched pairs", Describe(), [Counts()]);

    /// <summary>From whether the case and the control of each pair were exposed.</summary>
    internal static MatchedPairsStudy Of(IEnumerable<(bool Case, bool Control)> exposures)
    {
        Dictionary<(bool, bool), int> pairs = exposures.CountBy(pair => pair).ToDictionary();
        return new(
            bothExposed: pairs.GetValueOrDefault((true, true)),
            caseOnly: pairs.GetValueOrDefault((true, false)),
            controlOnly: pairs.GetValueOrDefault((false, true)),
            neither: pairs.GetValueOrDefault((false, false))
        );
    }

    /// <summary>The odds at Wilson's limits for the share of discordant pairs in which the case was exposed.</summary>
    private Estimate WithScoreLimits(Uncertain ratio, double level)
    {
        static double Odds(double share) => share / (1 - share);

        Uncertain discordant = caseOnly + controlOnly;
        Estimate share = Estimates.Wilson(OddsRatioName, caseOnly / discordant, discordant.Value, level);
        return Estimates
            .Point(OddsRatioName, ratio, NumberStyle.Ratio, IntervalMethod.Score, level)
            .WithLimits(IntervalMethod.Score, Odds(share.Lower), Odds(share.Upper))
            .WithNotes(share.HasLimits ? Caveats.ScoreInterval : Caveats.NoDiscordantPair);
    }

    private Report SummaryReport(Estimate paf, KeyedEstimate[] rows)
    {
        object?[] blocks = [EstimateList.TableOfRows(rows.Select(row => row.ToRow())), Sentences.Paf(paf), Counts()];
        return new("Attributable risk in matched pairs", Describe(), blocks, method: paf.Method);
    }

    private string Describe() => $"Matched case-control study: {Show.Count(pairs.Value, "pair")}.";

    private ReportTable Counts()
    {
        static Cell[] Row(string label, Uncertain exposed, Uncertain unexposed) =>
            [label, Cell.Count(exposed.Value), Cell.Count(unexposed.Value), Cell.Count((exposed + unexposed).Value)];

        Cell[][] rows =
        [
            Row("Exposed", bothExposed, caseOnly),
            Row("Unexposed", controlOnly, neither),
            Row("Total", bothExposed + controlOnly, caseOnly + neither),
        ];
        return new("Pairs", ["Case", "Control exposed", "Control unexposed", "Total"], rows) { EndsWithTotal = true };
    }

    private static class Caveats
    {
        public static readonly string RareDisease = StandingNote.Assuming(
            "a rare disease",
            "The disease is assumed to be rare, so that the odds ratio stands in for the risk ratio."
        );

        public const string ScoreInterval =
            "One kind of discordant pair is absent, so the odds ratio has a score interval.";

        public const string NoDiscordantPair = "No pair is discordant, so the study says nothing about the odds ratio.";

        public const string NoErrorOfPaf =
            "One kind of discordant pair is absent, so the PAF has no standard error. "
            + "The exposed fraction still has limits.";
    }
}
