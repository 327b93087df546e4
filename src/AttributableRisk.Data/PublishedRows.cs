namespace AttributableRisk;

/// <summary>A table of published figures, with one row for each level of the exposure in each group.</summary>
internal sealed class PublishedRows(Frame frame)
{
    /// <summary>The ratios met so far. Rows that cite one study get the same random quantity.</summary>
    private readonly Dictionary<Citation, Uncertain> cited = [];

    public required Variable Groups { get; init; }

    public required double[] Ratios { get; init; }

    public required double[] LowerLimits { get; init; }

    public required double[] UpperLimits { get; init; }

    public required double[] ExposedShares { get; init; }

    public required double[]? StandardErrors { get; init; }

    public required double[]? Cases { get; init; }

    /// <summary>Whether the exposed shares are of the cases, and not of the population.</summary>
    public required bool SharesAreOfCases { get; init; }

    public required bool Adjusted { get; init; }

    public required bool SharedRatios { get; init; }

    public required double Level { get; init; }

    public PooledPaf Pool()
    {
        var rowsByGroup = Enumerable.Range(0, frame.Length).GroupBy(row => Groups.Values[row]);
        var groups = rowsByGroup.Select(rows => Group([.. rows])).ToArray();

        bool someRatioIsShared = SharedRatios && cited.Count < frame.Length;
        CheckAreNotRiskFactors(groups);
        string?[] notes =
        [
            .. frame.Notes,
            groups.Length > 1 ? Notes.GroupsArePopulations(Groups.Name) : null,
            groups.Length < frame.Length ? Notes.RowsAreLevels(Groups.Name) : null,
            HaveOneTotal(groups) ? Notes.OneTotal(groups[0].Cases!.Value) : null,
            someRatioIsShared ? Notes.OneStudy : null,
        ];
        return new(groups, [.. notes.OfType<string>()]);
    }

    /// <summary>
    /// Risk factors of one population each repeat its cases, and have ratios of their own. Populations seldom have the
    /// very same number of cases, and then mostly cite the same ratios.
    /// </summary>
    private bool HaveOneTotal((string Name, Uncertain Paf, Uncertain? Cases)[] groups) =>
        groups.Length > 1 && Cases is not null && Cases.Distinct().Count() == 1 && cited.Count == frame.Length;

    private void CheckAreNotRiskFactors((string Name, Uncertain Paf, Uncertain? Cases)[] groups)
    {
        double sumOfPafs = groups.Sum(group => group.Paf.Value);
        if (HaveOneTotal(groups) && sumOfPafs > 1)
        {
            throw new InvalidDataException(Errors.MoreThanAllCases(Groups.Name, sumOfPafs * Cases![0], Cases[0]));
        }
    }

    /// <summary>One group's PAF. A figure that is refused is reported with its place in the table.</summary>
    private (string Name, Uncertain Paf, Uncertain? Cases) Group(int[] rows)
    {
        try
        {
            string name = Groups.Levels![(int)Groups.Values[rows[0]]];
            return (name, Paf(rows), TotalCases(rows));
        }
        catch (ArgumentException error)
        {
            string hint = rows.Length > 1 ? " " + Notes.RowsAreLevels(Groups.Name) : "";
            string message = $"In the group that starts at {frame.Place(rows[0])}: {Show.MessageOf(error)}{hint}";
            throw new InvalidDataException(message, error);
        }
    }

    private Uncertain Paf(int[] rows)
    {
        Uncertain[] ratios = Array.ConvertAll(rows, Ratio);
        Uncertain[] shares = Array.ConvertAll(rows, Share);
        return SharesAreOfCases
            ? Published.FromCases(ratios, shares, Adjusted)
            : Published.FromPrevalence(ratios, shares, Adjusted);
    }

    private Uncertain Ratio(int row)
    {
        var citation = new Citation(Ratios[row], LowerLimits[row], UpperLimits[row]);
        if (SharedRatios && cited.TryGetValue(citation, out Uncertain? known))
        {
            return known;
        }

        Uncertain ratio = Uncertain.FromRatioInterval(citation.Ratio, citation.Lower, citation.Upper, Level);
        cited[citation] = ratio;
        return ratio;
    }

    private Uncertain Share(int row) => new(ExposedShares[row], StandardErrors?[row] ?? 0);

    private Uncertain? TotalCases(int[] rows)
    {
        if (Cases is null)
        {
            return null;
        }

        double total = Cases[rows[0]];
        if (rows.Any(row => Cases[row] != total))
        {
            throw new ArgumentException(Errors.TotalsDiffer);
        }

        return total;
    }

    private readonly record struct Citation(double Ratio, double Lower, double Upper);

    private static class Notes
    {
        public const string OneStudy =
            "Rows with the same ratio and limits were taken to cite one study (sharedRatios).";

        public static string GroupsArePopulations(string column) =>
            $"Each value of {Show.Quoted(column)} was read as a separate population, with cases of its own. If they "
            + "are risk factors of one population, their PAFs do not add up: join them with Published.Combine.";

        public static string RowsAreLevels(string column) =>
            $"Rows with the same {Show.Quoted(column)} were read as levels of one exposure, so that nobody is in two "
            + "of them. If they are different risk factors, find each one's PAF, "
            + "and join those with Published.Combine.";

        public static string OneTotal(double cases) =>
            $"Every group has the same {Show.Count(cases, "case")}. If those are the same cases, the total counts "
            + "them once for each group, and its PAF means nothing.";
    }

    private static class Errors
    {
        public const string TotalsDiffer =
            "Its rows give different numbers of cases. Repeat the group's total on each.";

        public static string MoreThanAllCases(string column, double attributable, double cases) =>
            $"Every value of {Show.Quoted(column)} has the same {Show.Count(cases, "case")} and a ratio of its own, so "
            + "they look like risk factors of one population. Read as separate populations, they would add up to "
            + $"{Show.Count(attributable)} attributable cases, which is more than there are. Leave out the column of "
            + "cases, and pass ByGroup() to Published.Combine. If they really are separate populations, pool them "
            + "with Published.Pool.";
    }
}
