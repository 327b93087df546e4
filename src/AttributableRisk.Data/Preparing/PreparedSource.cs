namespace AttributableRisk;

/// <summary>A table with steps. They go with each request, and the table applies them as it reads.</summary>
internal sealed class PreparedSource : DataSource
{
    private readonly DataSource table;
    private readonly Preparation steps;

    private PreparedSource(DataSource table, Preparation steps)
        : base(table.Options)
    {
        this.table = table;
        this.steps = steps;
        Origin = table.Origin;

        IEnumerable<string> made = steps.Derivations.Select(derived => derived.Name);
        Columns = [.. table.Columns.Where(name => steps.Find(name) is null), .. made];
    }

    public override string Name => table.Name;

    public override bool GivesOnlyCells => table.GivesOnlyCells;

    public override bool HasSummedAmounts => table.HasSummedAmounts;

    public override string Conditions =>
        string.Join('\n', steps.Filters.SelectMany(filter => filter.Definitions.Append(filter.Name)));

    public override IReadOnlyList<string> Columns { get; }

    public static PreparedSource Of(DataSource source, Preparation step) =>
        source is PreparedSource earlier ? new(earlier.table, earlier.steps.Then(step)) : new(source, step);

    public override string[] MadeFrom(string column)
    {
        string name = Columns[Find(column)];
        IEnumerable<string> behind = steps.Find(name) is Step step ? ColumnsBehind(step) : table.MadeFrom(name);
        return [.. behind.Where(other => Spelling.Key(other) != Spelling.Key(name)).Distinct()];
    }

    /// <summary>
    /// A derived column's formula in some given columns, and in others that those have no part in. Null where a column
    /// that it needs has since been replaced, or was made before a merge.
    /// </summary>
    public Expression? FormulaOver(string column, string[] given)
    {
        bool IsGiven(string name) => given.Any(each => Spelling.Key(each) == Spelling.Key(name));
        bool isLost = false;
        Expression Expanded(Step step) =>
            step.Written.Replacing(used =>
            {
                Step? behind = step.Behind(used);
                isLost |= !ReferenceEquals(behind, steps.Find(used.Name));
                if (isLost || IsGiven(used.Name) || !MadeFrom(used.Name).Any(IsGiven))
                {
                    return used;
                }

                isLost = behind is null;
                return behind is null ? used : Expanded(behind);
            });

        Expression? formula = steps.Find(Columns[Find(column)]) is Step own ? Expanded(own) : null;
        return isLost ? null : formula;
    }

    public override Reading Read(Request request)
    {
        Preparation all = steps.Then(request.Steps ?? Preparation.None);
        foreach (string name in request.Columns.Where(name => all.Find(name) is null))
        {
            // The table would not list the new columns in its error, nor know one by a loose spelling.
            if (steps.Find(Columns[Find(name)]) is Step derived)
            {
                all = all.Then(Preparation.Deriving(new(name, new ColumnValue(derived.Name))));
            }
        }

        return table.Read(request with { Steps = request.IgnoresConditions ? all.WithoutConditions() : all });
    }

    private IEnumerable<string> ColumnsBehind(Step step) =>
        step
            .Written.Nodes.OfType<ColumnValue>()
            .DistinctBy(used => used.Name)
            .SelectMany(used =>
                (step.Behind(used) is Step earlier ? ColumnsBehind(earlier) : table.MadeFrom(used.Name)).Prepend(
                    used.Name
                )
            );
}
