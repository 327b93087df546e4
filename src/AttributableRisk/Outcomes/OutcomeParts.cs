namespace AttributableRisk;

/// <summary>One exposure group's cases of each kind, and what they are divided by.</summary>
internal sealed record GroupCases(Uncertain[] Cases, Uncertain Base);

/// <summary>A PAF that is the case-weighted sum of the PAFs of several kinds of case.</summary>
internal sealed class OutcomeParts(string[] kinds, GroupCases exposed, GroupCases unexposed)
{
    public string[] Kinds { get; } = kinds;

    public GroupCases Exposed { get; } = exposed;

    public GroupCases Unexposed { get; } = unexposed;

    public Uncertain AllCases { get; } = Uncertain.Sum(exposed.Cases.Concat(unexposed.Cases));

    /// <summary>How the counts are resampled, where that is not as their own samples say.</summary>
    public Func<Sample[]>? Samples { get; init; }

    /// <summary>What the interval of a PAF can draw on, from its formula and the cases that it concerns.</summary>
    public required Func<Uncertain, ByExposure, IIntervalEvidence> Evidence { get; init; }

    public string? CaveatOfParts { get; init; }

    public required string[] Assumptions { get; init; }

    public required Func<string> Describe { get; init; }

    public Uncertain CasesOf(int kind) => Exposed.Cases[kind] + Unexposed.Cases[kind];

    public Estimate Paf(IntervalMethod interval, double level)
    {
        var everyKind = new Kind(Estimates.PafName, Uncertain.Sum(Exposed.Cases), Uncertain.Sum(Unexposed.Cases));
        return Fraction(everyKind, AllCases, Evidence, interval, level).Described(null, sentence: Sentences.Paf);
    }

    /// <summary>Each kind's excess cases over its own cases.</summary>
    public Estimate[] OwnPafs(IntervalMethod interval, double level) =>
        [.. Kinds.Select((_, index) => Fraction(KindAt(index), CasesOf(index), Evidence, interval, level))];

    /// <summary>Each kind's excess cases over all cases.</summary>
    public Estimate[] PartsOfPaf(IntervalMethod interval, double level)
    {
        Estimate Part(int kind)
        {
            IIntervalEvidence WithOwnRatio(Uncertain part, ByExposure cases) =>
                new FormulaEvidence(part) { RatioAt = at => RatioOf(kind, at) };

            return Fraction(KindAt(kind), AllCases, WithOwnRatio, interval, level).WithNotes(CaveatOfParts);
        }

        return [.. Enumerable.Range(0, Kinds.Length).Select(Part)];
    }

    /// <summary>A kind's part has the sign of its own PAF, whose ratio is 1/(1 − own PAF).</summary>
    private ConfidenceLimits RatioOf(int kind, double level)
    {
        Estimate own = Fraction(KindAt(kind), CasesOf(kind), Evidence, IntervalMethod.Default, level);
        return own.Limits.Map(limit => 1 / (1 - limit));
    }

    private Kind KindAt(int index) => new(Kinds[index], Exposed.Cases[index], Unexposed.Cases[index]);

    /// <summary>
    /// The exposed cases beyond those expected at the risk of the unexposed, as a share of some cases.
    /// </summary>
    private Estimate Fraction(
        Kind kind,
        Uncertain cases,
        Func<Uncertain, ByExposure, IIntervalEvidence> evidenceOf,
        IntervalMethod interval,
        double level
    )
    {
        if (cases.Value == 0)
        {
            return Finish(Estimates.Undefined(kind.Name, Notes.NoCases(kind.Name), level, interval: interval));
        }

        Uncertain expected = Exposed.Base * kind.UnexposedCases / Unexposed.Base;
        Uncertain fraction = (kind.ExposedCases - expected) / cases;
        IIntervalEvidence evidence = evidenceOf(fraction, new(kind.ExposedCases.Value, kind.UnexposedCases.Value));
        if (Exposed.Base.Value == 0 || Unexposed.Base.Value == 0)
        {
            return Finish(Estimates.UndefinedFraction(kind.Name, Notes.EmptyGroup, interval, level, evidence));
        }

        return Finish(
            AllowingForFewCases(Estimates.Fraction(kind.Name, fraction, interval, level, Samples, evidence), kind)
        );
    }

    private Estimate Finish(Estimate fraction) => fraction.WithNotes(Assumptions).Described(null, Describe);

    private static Estimate AllowingForFewCases(Estimate fraction, Kind kind)
    {
        double fewest = Math.Min(kind.ExposedCases.Value, kind.UnexposedCases.Value);
        if (fewest > 0)
        {
            return fraction.WithSparseNote(fewest < Estimates.SparseCount);
        }

        if (fraction.HoldsForFewCases)
        {
            return fraction.WithoutError(Notes.GroupWithNoCases);
        }

        // Made afresh, to drop the notes on limits that it no longer has.
        return Estimates
            .Point(kind.Name, fraction.Quantity, NumberStyle.Percent, fraction.Interval, fraction.Level)
            .WithoutError(Notes.GroupWithNoCases);
    }

    private sealed record Kind(string Name, Uncertain ExposedCases, Uncertain UnexposedCases);

    private static class Notes
    {
        public const string EmptyGroup = "One exposure group is empty, so the two cannot be compared.";

        public const string GroupWithNoCases =
            "Where one exposure group has no cases of a kind, "
            + "that kind's fractions have no standard error and no interval.";

        public static string NoCases(string name) => $"{name} is undefined, for want of cases.";
    }
}
