using System.Collections.Concurrent;

namespace AttributableRisk;

/// <summary>A model's covariate that a step made from other columns.</summary>
/// <param name="Name">Its own name.</param>
/// <param name="MadeFrom">Every column that it was made from, at any remove.</param>
/// <param name="Roots">Those of them that no step made.</param>
internal sealed record DerivedColumn(string Name, string[] MadeFrom, string[] Roots)
{
    /// <summary>The covariates that <see cref="WorkOut"/> takes.</summary>
    public string[] Inputs { get; init; } = [];

    /// <summary>Its values from other values of its inputs; null where the step cannot be run again.</summary>
    public Func<Variable[], Variable>? WorkOut { get; init; }

    public bool IsMadeFrom(string column) => MadeFrom.Any(name => Spelling.Key(name) == Spelling.Key(column));
}

/// <summary>Makes every term that was derived from an exposure move with it under a counterfactual.</summary>
internal sealed class DerivedTerms(ModelSetup setup, ModelColumns columns, ModelRows rows)
{
    /// <summary>A number that is worked out again may differ in its last digits.</summary>
    private const double Rounding = 1e-9;

    /// <summary>
    /// Those that a term needs. A column has more behind it than any that it was made from, so those come first.
    /// </summary>
    private readonly DerivedColumn[] derived =
    [
        .. setup.Derived.Where(column => IsNeeded(column, setup)).OrderBy(column => column.MadeFrom.Length),
    ];

    /// <summary>The same changes, each with the terms that it moves.</summary>
    public Change[] Follow(Change[] changes)
    {
        if (derived.Length == 0)
        {
            return changes;
        }

        Change[] followed = Array.ConvertAll(changes, change => change with { Columns = Moved([change]) });
        HashSet<int> movedTwice =
        [
            .. followed
                .SelectMany(change => change.Columns.Keys)
                .CountBy(key => key)
                .Where(each => each.Value > 1)
                .Select(each => each.Key),
        ];

        // A search for limits asks for the same sets of changes many times.
        var known = new ConcurrentDictionary<string, Dictionary<int, double[]>>();
        Dictionary<int, double[]> Together(Change[] some) =>
            known.GetOrAdd(string.Join(',', some.SelectMany(change => change.Named).Order()), _ => Moved(some));

        return Array.ConvertAll(followed, change =>
            movedTwice.Overlaps(change.Columns.Keys) ? change with { Together = Together } : change
        );
    }

    /// <summary>Where an exposure is itself derived, the terms that rest on the same columns and do not move.</summary>
    public IEnumerable<string> Warnings(Change[] changes)
    {
        HashSet<int> moved = [.. changes.SelectMany(change => change.Columns.Keys)];
        HashSet<int> named = [.. changes.SelectMany(change => change.Named)];
        return from exposure in setup.Derived
            where exposure.Roots.Length > 0 && named.Contains(columns.Index(exposure.Name))
            from term in setup.Terms
            where !moved.Contains(columns.Index(term)) && exposure.Roots.All(root => RestsOn(term, root))
            select Messages.StaysAsObserved(exposure, term);
    }

    private static bool IsNeeded(DerivedColumn column, ModelSetup setup) =>
        setup.IsTerm(column.Name)
        || setup.Derived.Any(other => setup.IsTerm(other.Name) && other.IsMadeFrom(column.Name));

    private bool RestsOn(string term, string root) =>
        Spelling.Key(term) == Spelling.Key(root)
        || setup.Derived.Any(column => Spelling.Key(column.Name) == Spelling.Key(term) && column.IsMadeFrom(root));

    /// <summary>The columns that the changes name, and then each derived one that is made from those.</summary>
    private Dictionary<int, double[]> Moved(Change[] changes)
    {
        Dictionary<int, double[]> moved = changes
            .SelectMany(change => change.Named.Select(column => (column, change.Columns[column])))
            .ToDictionary();
        string[] exposures = [.. moved.Keys.Select(column => columns[column].Name)];
        foreach (DerivedColumn column in derived)
        {
            int index = columns.Index(column.Name);
            if (!moved.ContainsKey(index) && Array.Find(exposures, column.IsMadeFrom) is string exposure)
            {
                CheckCanBeWorkedOut(column, exposure);
                moved[index] = WorkOut(column, exposure, input => moved.GetValueOrDefault(input, rows.Values[input]));
            }
        }

        return moved;
    }

    /// <summary>With its inputs as observed, the step must give back the column as it was read.</summary>
    private void CheckCanBeWorkedOut(DerivedColumn column, string exposure)
    {
        static bool AreSame(double one, double other) => Math.Abs(one - other) <= Rounding * Math.Abs(one);

        double[] observed = rows.Values[columns.Index(column.Name)];
        if (
            column.WorkOut is null
            || !observed.Zip(WorkOut(column, exposure, input => rows.Values[input]), AreSame).All(same => same)
        )
        {
            throw new ArgumentException(Messages.CannotFollow(column.Name, exposure));
        }
    }

    /// <summary>The column's new values, in the model's coding of it.</summary>
    private double[] WorkOut(DerivedColumn column, string exposure, Func<int, double[]> valuesOf)
    {
        Variable[] inputs =
        [
            .. column.Inputs.Select(columns.Index).Select(input => columns[input] with { Values = valuesOf(input) }),
        ];
        Variable made = column.WorkOut!(inputs);
        if (Array.Exists(made.Values, double.IsNaN))
        {
            throw new ArgumentException(Messages.NoValue(column.Name, exposure));
        }

        int index = columns.Index(column.Name);
        if (made.Levels is null && columns[index].Levels is null)
        {
            return made.Values;
        }

        Variable levels = made.Categorical();
        double[] codes = Array.ConvertAll(levels.Levels!, level => CodeOf(index, level, exposure));
        return Array.ConvertAll(levels.Values, level => codes[(int)level]);
    }

    private double CodeOf(int column, string level, string exposure)
    {
        if (columns[column].Levels is not null && columns[column].Find(level) < 0)
        {
            throw new ArgumentException(Messages.NewLevel(columns[column].Name, exposure, level));
        }

        return columns.Code(column, level);
    }

    private static class Messages
    {
        public static string CannotFollow(string column, string exposure) =>
            $"{MustMove(column, exposure)}, but its step cannot be run again on the model's rows. Make it in a last "
            + "step and under a new name, after any Merge and any step that replaces one of its columns. Or write the "
            + "term in the model itself, as in smoke * age.";

        public static string NoValue(string column, string exposure) =>
            $"{MustMove(column, exposure)}, but under this counterfactual it has no value for some people, as after "
            + "a division by 0. Define it for the unexposed too, with ifelse().";

        public static string NewLevel(string column, string exposure, string level) =>
            $"{MustMove(column, exposure)}, but it would then be {Show.Quoted(level)}, which nobody has. The model "
            + "has no risk for that level. Choose another counterfactual, or merge levels.";

        public static string StaysAsObserved(DerivedColumn exposure, string term) =>
            $"{Show.Quoted(exposure.Name)} is made from {Show.List(exposure.Roots.Select(Show.Quoted))}, on which the "
            + $"term {Show.Quoted(term)} rests too. The counterfactual leaves {Show.Quoted(term)} as observed, so the "
            + "PAF misses any effect through that term. "
            + "To include it, change both, or change the column that they share.";

        private static string MustMove(string column, string exposure) =>
            $"Column {Show.Quoted(column)} is made from {Show.Quoted(exposure)} and must move with it";
    }
}
