namespace AttributableRisk;

/// <summary>One covariate, by its position, with a new value in every row.</summary>
internal readonly record struct ChangedColumn(int Column, double[] Values);

/// <summary>A counterfactual bound to a model.</summary>
/// <param name="Columns">
/// The new values of the columns that it changes, and of the terms that are made from those.
/// </param>
/// <param name="Named">The columns that the counterfactual itself changes.</param>
internal sealed record Change(Dictionary<int, double[]> Columns, int[] Named)
{
    /// <summary>
    /// Where another change of the same question moves one of the same terms, as two exposures move their product:
    /// the new columns under several such changes at once.
    /// </summary>
    public Func<Change[], Dictionary<int, double[]>>? Together { get; init; }

    public static Change Of(ChangedColumn[] columns) =>
        new(
            columns.ToDictionary(changed => changed.Column, changed => changed.Values),
            Named: Array.ConvertAll(columns, changed => changed.Column)
        );

    /// <summary>The covariates after all of the changes.</summary>
    public static double[][] Apply(double[][] observed, IEnumerable<Change> changes)
    {
        Change[] all = [.. changes];
        Change[] linked = Array.FindAll(all, change => change.Together is not null);
        Dictionary<int, double[]> together = linked.Length > 1 ? linked[0].Together!(linked) : [];

        double[][] values = [.. observed];
        foreach (var (column, changed) in all.SelectMany(change => change.Columns).Concat(together))
        {
            values[column] = changed;
        }

        return values;
    }

    public bool Alters(ModelRows rows, int row) =>
        Columns.Any(changed => !changed.Value[row].Equals(rows.Values[changed.Key][row]));

    public bool AltersAnyCase(ModelRows rows) =>
        Enumerable.Range(0, rows.Length).Any(row => rows.Outcomes[row] > 0 && Alters(rows, row));
}
