namespace AttributableRisk;

/// <summary>Where a frame's rows came from, so that two analyses can find the people whom they share.</summary>
/// <param name="Data">The same for every frame of one file or table.</param>
/// <param name="Line">A row's number there; null where the rows were summed into cells.</param>
internal sealed record RowOrigin(object Data, Func<int, long>? Line);

/// <summary>The columns that one analysis needs, with no missing value left. A row may stand for many people.</summary>
internal sealed record Frame(Variable[] Columns, int Length)
{
    /// <summary>People in each row; null where every row is one.</summary>
    public double[]? Counts { get; init; }

    /// <summary>The person-time of all the people in each row.</summary>
    public double[]? Times { get; init; }

    /// <summary>Where a row came from, such as "line 12".</summary>
    public required Func<int, string> Place { get; init; }

    public RowOrigin? Origin { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The rows that the steps' conditions left out, in their order.</summary>
    public IReadOnlyList<Exclusion> Exclusions { get; init; } = [];

    public bool HasExclusions => Exclusions.Any(lost => lost.Rows > 0);

    /// <summary>Whether a missing value left any row out.</summary>
    public bool LostIncompleteRows { get; init; }

    public Variable this[string name] =>
        Array.Find(Columns, column => Spelling.Key(column.Name) == Spelling.Key(name)) ?? throw NoSuchColumn(name);

    /// <summary>One level for each combination of the columns' levels that occurs, in the order of those.</summary>
    public static Variable Cross(IEnumerable<Variable> columns) =>
        columns.Select(column => column.Categorical()).Aggregate(Cross);

    public double Count(int row) => Counts?[row] ?? 1;

    public Frame Select(int[] rows)
    {
        double[]? Chosen(double[]? values) => values is null ? null : Array.ConvertAll(rows, row => values[row]);

        return this with
        {
            Columns = Array.ConvertAll(Columns, column => column.Select(rows)),
            Length = rows.Length,
            Counts = Chosen(Counts),
            Times = Chosen(Times),
            Place = row => Place(rows[row]),
            Origin = Origin?.Line is Func<int, long> line ? Origin with { Line = row => line(rows[row]) } : Origin,
        };
    }

    /// <summary>A numeric column, every value of which must pass a test.</summary>
    public double[] Numbers(Variable column, Predicate<double> valid, string rule)
    {
        double[] values = column.Numbers();
        int bad = Array.FindIndex(values, value => !valid(value));
        if (bad >= 0)
        {
            throw new InvalidDataException(
                $"Column {Show.Quoted(column.Name)} has {Show.Exact(values[bad])} at {Place(bad)}, but {rule}. "
                    + Advice.CorrectOrDeclare
            );
        }

        return values;
    }

    private static Variable Cross(Variable first, Variable second)
    {
        // A pair of codes is one number: first × width + second.
        int width = second.Levels!.Length;
        double[] pairs = [.. first.Values.Select((code, row) => code * width + second.Values[row])];
        string Label(double pair) => $"{first.Levels![(int)(pair / width)]}, {second.Levels[(int)(pair % width)]}";

        Variable crossed = new Variable($"{first.Name} and {second.Name}", pairs).Categorical();
        return crossed with { Levels = [.. pairs.Distinct().Order().Select(Label)] };
    }

    private ArgumentException NoSuchColumn(string name)
    {
        string present = Show.List(Columns.Select(column => Show.Quoted(column.Name)));
        return new($"Column {Show.Quoted(name)} is not in the model. It has {present}.");
    }
}
