namespace AttributableRisk;

/// <summary>The PAFs of several groups, and their PAF together, weighted by cases.</summary>
public sealed class PooledPaf : Result
{
    private readonly (string Name, Uncertain Paf, Uncertain? Cases)[] groups;
    private readonly IReadOnlyList<string> notes;

    internal PooledPaf((string Name, Uncertain Paf, Uncertain? Cases)[] groups, IReadOnlyList<string> notes)
    {
        Check.AtLeast(groups.Length, 1, "the number of groups");
        foreach (var (name, paf, cases) in groups)
        {
            // A group with no unexposed case has a PAF of exactly 1.
            if (paf.Value != 1)
            {
                Check.BelowOne(paf.Value, $"The PAF of {Show.Quoted(name)}");
            }

            Check.NotNegative(cases?.Value ?? 0, $"The number of cases in {Show.Quoted(name)}");
        }

        this.groups = [.. groups.Select(group => group with { Paf = group.Paf.Within(Bounds.OfFraction) })];
        this.notes = notes;
    }

    /// <summary>The attributable cases of all groups over all their cases.</summary>
    public Estimate Paf(IntervalMethod interval = IntervalMethod.Default, double level = 0.95)
    {
        Uncertain paf = 1 / TotalCases() * TotalAttributableCases();
        return Estimates
            .Fraction(Estimates.PafName, paf, interval, level)
            .WithNotes(notes)
            .Described("Pooled by cases", sentence: Sentences.Paf);
    }

    /// <summary>The attributable cases of all groups.</summary>
    public Estimate AttributableCases(IntervalMethod interval = IntervalMethod.Default, double level = 0.95)
    {
        Uncertain totalCases = TotalCases();
        if (totalCases.IsExact || interval is not (IntervalMethod.Default or IntervalMethod.Profile))
        {
            return Estimates.AttributableCases(Paf(interval, level), totalCases);
        }

        // Uncertain cases are also the weights of the PAF, so the search is over them and the PAFs together.
        return Profiled
            .Of("Attributable cases", TotalAttributableCases(), NumberStyle.Count, level, scale: totalCases.Value)
            .WithNotes(notes);
    }

    /// <summary>Each group's PAF.</summary>
    public EstimateList ByGroup(IntervalMethod interval = IntervalMethod.Default, double level = 0.95)
    {
        var pafs = groups.Select(group => Estimates.Fraction(group.Name, group.Paf, interval, level).WithNotes(notes));
        return new EstimateList(pafs, "Each group's PAF");
    }

    /// <summary>A row for each group, and one for all where there are cases to pool by.</summary>
    public override Report ToReport()
    {
        EstimateList byGroup = ByGroup();
        if (groups[0].Cases is null)
        {
            return byGroup.ToReport();
        }

        List<Cell[]> rows = [.. byGroup.Zip(groups, (paf, group) => GroupRow(paf, group.Cases!))];
        Estimate pooled = Paf();
        Cell attributable = AttributableCases().ToCell("attributableCases");
        rows.Add(["All", pooled.ToCell("paf"), Cell.Count(TotalCases().Value), attributable]);

        string[] headers = ["Group", "PAF", "Cases", "Attributable cases"];
        var table = new ReportTable("PAFs and attributable cases", headers, rows) { EndsWithTotal = true };
        return new Report(
            "Attributable risk by group",
            subtitle: null,
            [table, Sentences.Paf(pooled)],
            method: pooled.Method + " A figure that groups share is one random quantity."
        );
    }

    private static Cell[] GroupRow(Estimate paf, Uncertain cases) =>
        [paf.Name, paf.ToCell(), Cell.Count(cases.Value), Estimates.AttributableCases(paf, cases).ToCell()];

    private Uncertain TotalCases()
    {
        if (groups.Any(group => group.Cases is null))
        {
            throw new InvalidOperationException(Errors.NoCases);
        }

        return Uncertain.Sum(groups.Select(group => group.Cases!));
    }

    private Uncertain TotalAttributableCases() => Uncertain.Sum(groups.Select(group => group.Paf * group.Cases!));

    private static class Errors
    {
        public const string NoCases = "Groups are pooled by their cases, and none were given. Name a column of cases.";
    }
}
