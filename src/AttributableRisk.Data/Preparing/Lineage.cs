namespace AttributableRisk;

/// <summary>Which of a model's covariates the steps made from which, and how to work each out again.</summary>
internal static class Lineage
{
    /// <summary>
    /// The setup with its derived covariates. One that is made from another covariate has to be worked out again when
    /// that changes, so its other inputs become extra columns.
    /// </summary>
    /// <param name="setup">The model.</param>
    /// <param name="source">The data, with their steps.</param>
    /// <param name="amounts">The columns of counts and person-time, which cannot be covariates too.</param>
    public static ModelSetup Onto(ModelSetup setup, DataSource source, string[] amounts)
    {
        DerivedColumn? Describe(string covariate) => DerivedCovariate(covariate, setup.Covariates, source, amounts);

        DerivedColumn[] derived = [.. setup.Covariates.Select(Describe).OfType<DerivedColumn>()];
        string[] needed =
        [
            .. derived.SelectMany(column => column.Inputs).Where(input => !Has(setup.Covariates, input)),
        ];
        if (needed.Length > 0)
        {
            // Other terms may be made from those inputs in turn.
            return Onto(setup with { ExtraColumns = [.. setup.ExtraColumns, .. needed] }, source, amounts);
        }

        return derived.Length == 0 ? setup : setup with { Derived = derived };
    }

    /// <summary>A table has no way to move one of its columns with another.</summary>
    public static void CheckNoneIsMadeFrom(string exposure, IEnumerable<string> others, DataSource source)
    {
        string stored = source.Columns[source.Find(exposure)];
        if (others.FirstOrDefault(other => Has(source.MadeFrom(other), stored)) is string made)
        {
            throw new ArgumentException(
                $"Column {Show.Quoted(made)} is made from the exposure {Show.Quoted(exposure)}, so it cannot stay as "
                    + "it is while that is removed. Stratify by the other columns that it is made from, or use a "
                    + "regression model (--adjust), in which it moves with the exposure."
            );
        }
    }

    private static bool Has(IEnumerable<string> names, string name) =>
        names.Any(each => Spelling.Key(each) == Spelling.Key(name));

    private static DerivedColumn? DerivedCovariate(
        string name,
        string[] covariates,
        DataSource source,
        string[] amounts
    )
    {
        // A model may spell a column loosely, and the steps know it by its own name.
        string OwnName(string column) => source.Columns[source.Find(column)];
        string InModel(string column) =>
            Array.Find(covariates, covariate => Has([OwnName(covariate)], column)) ?? column;

        string[] madeFrom = source.MadeFrom(name);
        if (madeFrom.Length == 0)
        {
            return null;
        }

        string[] roots = Array.FindAll(madeFrom, column =>
            source.Matches(column).Length == 0 || source.MadeFrom(column).Length == 0
        );
        var derived = new DerivedColumn(name, Array.ConvertAll(madeFrom, InModel), Array.ConvertAll(roots, InModel));
        if (
            !covariates.Any(derived.IsMadeFrom)
            || (source as PreparedSource)?.FormulaOver(name, Array.ConvertAll(covariates, OwnName))
                is not Expression formula
        )
        {
            return derived;
        }

        string[] inputs = [.. formula.Nodes.OfType<ColumnValue>().Select(column => column.Name).Distinct()];
        return inputs.Any(input => Has(amounts.Select(OwnName), input))
            ? derived
            : derived with
            {
                Inputs = Array.ConvertAll(inputs, InModel),
                WorkOut = values => WorkOut(name, formula, inputs, values),
            };
    }

    /// <summary>The step's result in each row: numbers, or else the text that a file would have.</summary>
    private static Variable WorkOut(string name, Expression formula, string[] inputNames, Variable[] inputs)
    {
        Expression bound = formula.Replacing(column =>
        {
            int slot = Array.IndexOf(inputNames, column.Name);
            return column with
            {
                Slot = slot,
                StoredLabels = inputs[slot].ValueLabels is { } labels ? new(null, labels) : ColumnLabels.None,
            };
        });
        Func<double, Value>[] readers = Array.ConvertAll(inputs, ReaderOf);
        var row = new RowValues(inputs.Length, _ => "a row under the counterfactual");
        var results = new Value[inputs[0].Values.Length];
        for (int at = 0; at < results.Length; at++)
        {
            for (int slot = 0; slot < inputs.Length; slot++)
            {
                row.Slots[slot] = readers[slot](inputs[slot].Values[at]);
            }

            results[at] = bound.Evaluate(row);
        }

        return AsVariable(name, results, bound.Labels);
    }

    private static Variable AsVariable(string name, Value[] results, ColumnLabels labels)
    {
        if (Array.TrueForAll(results, result => result.Word is null))
        {
            return new(name, Array.ConvertAll(results, result => result.Number));
        }

        Value[] distinct = [.. results.Where(result => !result.IsMissing).Distinct()];
        Dictionary<Value, double> codes = distinct.Index().ToDictionary(each => each.Item, each => (double)each.Index);
        double[] values = Array.ConvertAll(results, result => codes.GetValueOrDefault(result, double.NaN));
        return new(name, values, Array.ConvertAll(distinct, value => value.TextIn(labels)));
    }

    /// <summary>From a model's number or level code to the value that a step would have read.</summary>
    private static Func<double, Value> ReaderOf(Variable column)
    {
        Value OfText(string text)
        {
            string code = column.CodesOfLevels?.GetValueOrDefault(text) ?? text;
            string? label = column.ValueLabels?.GetValueOrDefault(Spelling.Key(code));
            if (Spelling.IsNumber(label ?? text, out double number))
            {
                return new(number);
            }

            return label is null ? Value.OfWord(text, column.Name) : Value.Labelled(code, label, column.Name);
        }

        if (column.Levels is not null)
        {
            Value[] levels = Array.ConvertAll(column.Levels, OfText);
            return code => double.IsNaN(code) ? Value.Missing : levels[(int)code];
        }

        if (column.ValueLabels is null)
        {
            return number => new(number);
        }

        Dictionary<double, Value> labelled = column
            .Values.Where(double.IsFinite)
            .Distinct()
            .ToDictionary(number => number, number => OfText(Show.Exact(number)));
        return number => labelled.GetValueOrDefault(number, Value.Missing);
    }
}
