namespace AttributableRisk;

/// <summary>
/// Rows that a mechanism drew. None is missing or mistyped, so an analysis takes the columns as they are.
/// </summary>
/// <param name="columns">Their values.</param>
/// <param name="derived">Those of them that steps made, in the study that they were drawn from.</param>
internal sealed class DrawnSource(Variable[] columns, DerivedColumn[] derived) : DataSource(options: null)
{
    public override string Name => "the simulated study";

    public override IReadOnlyList<string> Columns { get; } = Array.ConvertAll(columns, column => column.Name);

    public static StudyData Of(params Variable[] columns) => new(new DrawnSource(columns, derived: []));

    public override string[] MadeFrom(string column) =>
        Array.Find(derived, each => Spelling.Key(each.Name) == Spelling.Key(column))?.MadeFrom ?? [];

    /// <summary>
    /// Steps, counts and person-time have their rules in the readers, so they go by way of a data frame.
    /// </summary>
    public override Frame? ReadClean(Request request) =>
        request.Steps is null && !request.HasAmounts
            ? FrameOf(Array.ConvertAll(request.Keys, key => columns[Find(key)]))
            : null;

    public override Reading Read(Request request) =>
        new DataFrameSource(DataFrameExtensions.From(FrameOf(columns)), Options).Read(request);

    private Frame FrameOf(Variable[] chosen) =>
        new(chosen, chosen[0].Values.Length) { Place = row => $"row {row + 1}", Origin = new(Origin, row => row + 1) };
}
