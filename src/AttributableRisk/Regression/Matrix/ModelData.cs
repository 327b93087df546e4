using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>A frame made ready for a model: its columns coded and checked, its rows in the family's order.</summary>
internal sealed class ModelData
{
    private readonly Frame frame;
    private readonly Frame codedCovariates;
    private readonly Dictionary<string, Variable> groupings = [];

    /// <summary>The frame's rows that hold anyone, in the family's order; null for all of them as they are.</summary>
    private readonly int[]? occupiedRows;

    /// <summary>The model's row for each of those, where identical ones were merged.</summary>
    private readonly int[]? mergedInto;
    private double meanWeight = 1;

    public ModelData(ModelSetup setup, Frame frame)
    {
        this.frame = frame;
        Setup = setup;
        Notes = [.. frame.Notes];

        var coding = new CovariateCoding(setup, Notes);
        Variable[] covariates = Array.ConvertAll(setup.Covariates, name => coding.Code(frame[name]));
        NamedReferences = coding.NamedReferences;

        ModelRows rows = ReadRows(covariates);
        setup.Family.CheckRows(frame, rows);
        CheckOutcomeVaries(rows);
        codedCovariates = frame with { Columns = covariates };
        Matrix = MatrixOf(setup.Model);

        Converter<int, double>? sortKey = setup.Family.SortKey(frame, rows);
        FrameRows = OccupiedRows(rows, sortKey);
        Rows = FrameRows is null ? rows : rows.Select(FrameRows);

        bool rowsAreExchangeable = sortKey is null && !setup.HasDesign;
        occupiedRows = FrameRows;
        if (rowsAreExchangeable && IdenticalRows.Merge(Rows) is (ModelRows merged, int[] places))
        {
            Rows = merged;
            mergedInto = places;
            FrameRows = FirstFrameRows(places, merged.Length);
        }

        Covariates = [.. covariates.Select((covariate, column) => covariate with { Values = Rows.Values[column] })];
        Periods = PersonPeriods.Find(this);
    }

    public ModelSetup Setup { get; }

    public Frame Frame => frame;

    /// <summary>The notes so far. A family may add its own.</summary>
    public List<string> Notes { get; }

    public ModelMatrix Matrix { get; }

    public ModelRows Rows { get; }

    public Variable[] Covariates { get; }

    /// <summary>The names of the covariates whose reference level the user chose.</summary>
    public IReadOnlySet<string> NamedReferences { get; }

    /// <summary>The frame's row behind each of the model's; null where they are the same.</summary>
    public int[]? FrameRows { get; }

    /// <summary>Null where each row is a different person.</summary>
    public PersonPeriods? Periods { get; }

    public ModelMatrix MatrixOf(ModelNotation model) => new(model, codedCovariates, Notes);

    /// <summary>A column's place among the covariates.</summary>
    public int IndexOf(string column) => Array.IndexOf(codedCovariates.Columns, codedCovariates[column]);

    /// <summary>Where one of the <see cref="Rows"/> came from, such as "line 12".</summary>
    public string Place(int row) => frame.Place(InFrame(row));

    /// <summary>A replicate's weights, in the order and on the scale of the rows' own.</summary>
    public double[] ReplicateWeights(string column)
    {
        double[] weights = frame[column].Numbers();
        return Vectors.Of(Rows.Length, row => weights[InFrame(row)] / meanWeight);
    }

    /// <summary>A column of clusters, strata or sets, as categories in the order of <see cref="Rows"/>.</summary>
    public Variable Grouping(string column)
    {
        if (!groupings.TryGetValue(column, out Variable? groups))
        {
            Variable categories = frame[column].Categorical();
            groups = FrameRows is null ? categories : categories.Select(FrameRows);
            groupings[column] = groups;
        }

        return groups;
    }

    /// <summary>Each row of the frame that is in the model, with the model's row that holds it.</summary>
    public IEnumerable<(int InFrame, int InModel)> RowsBehind() =>
        Enumerable
            .Range(0, occupiedRows?.Length ?? frame.Length)
            .Select(row => (occupiedRows?[row] ?? row, mergedInto?[row] ?? row));

    private int InFrame(int row) => FrameRows?[row] ?? row;

    private int[] FirstFrameRows(int[] places, int mergedRows)
    {
        int[] first = new int[mergedRows];
        for (int row = places.Length - 1; row >= 0; row--)
        {
            first[places[row]] = InFrame(row);
        }

        return first;
    }

    private ModelRows ReadRows(Variable[] covariates)
    {
        double[] counts = frame.Counts ?? ModelRows.Constant(1, frame.Length);
        double[]? weights = ReadWeights();
        double[]? times = ReadTimes(counts);
        double[] outcomes = Setup.Family.Outcomes(frame, Setup, Notes);
        double[][] values = Array.ConvertAll(covariates, covariate => covariate.Values);
        Variable? strata =
            Setup.Model.Strata.Length == 0 ? null : Frame.Cross(Setup.Model.Strata.Select(name => frame[name]));
        return new ModelRows(values, outcomes, counts, weights)
        {
            Times = times,
            Entries = Setup.Entry is null ? null : ReadTimes(Setup.Entry),
            Strata = strata is null ? null : Array.ConvertAll(strata.Values, code => (int)code),
            StratumCount = strata?.Levels!.Length ?? 1,
        };
    }

    private double[]? ReadWeights()
    {
        if (Setup.Weight is null)
        {
            return null;
        }

        double[] weights =
        [
            .. frame.Numbers(frame[Setup.Weight], weight => weight >= 0, "a weight cannot be negative"),
        ];
        meanWeight = Check.Positive(weights.Average(), "The mean weight");

        // Only their proportions matter, and a mean of 1 keeps the tolerances of the fit meaningful.
        TensorPrimitives.Divide(weights, meanWeight, weights);
        return weights;
    }

    /// <summary>One person's follow-up in each row. The frame's own times are totals over a row's people.</summary>
    private double[]? ReadTimes(double[] counts)
    {
        if (Setup.Time is not null)
        {
            return ReadTimes(Setup.Time);
        }

        return frame.Times?.Zip(counts, (time, count) => time / count).ToArray();
    }

    private double[] ReadTimes(string column) =>
        frame.Numbers(frame[column], time => time >= 0, "a time cannot be negative");

    private void CheckOutcomeVaries(ModelRows rows)
    {
        double cases = TensorPrimitives.Dot<double>(rows.Weights, rows.Outcomes);
        if (cases == 0)
        {
            throw NothingToModel("Nobody");
        }

        // With follow-up times there is still something to model: how soon.
        if (rows.Times is null && cases == TensorPrimitives.Sum<double>(rows.Weights))
        {
            throw NothingToModel("Everyone");
        }
    }

    /// <summary>
    /// The rows that hold anyone, sorted by stratum and key; null where the rows are fine as they are.
    /// </summary>
    private static int[]? OccupiedRows(ModelRows rows, Converter<int, double>? sortKey)
    {
        if (sortKey is null && !rows.Counts.AsSpan().Contains(0))
        {
            return null;
        }

        int[] occupied = [.. Enumerable.Range(0, rows.Length).Where(row => rows.Counts[row] > 0)];
        if (sortKey is not null)
        {
            Sort(occupied, rows, sortKey);
        }

        return occupied;
    }

    private static void Sort(int[] order, ModelRows rows, Converter<int, double> sortKey)
    {
        if (rows.Strata is null)
        {
            Array.Sort(Array.ConvertAll(order, sortKey), order);
            return;
        }

        int[] strata = Array.ConvertAll(order, rows.Stratum);
        Array.Sort(strata, order);
        double[] keys = Array.ConvertAll(order, sortKey);
        int start = 0;
        for (int end = 1; end <= order.Length; end++)
        {
            if (end == order.Length || strata[end] != strata[start])
            {
                Array.Sort(keys, order, start, end - start);
                start = end;
            }
        }
    }

    private InvalidDataException NothingToModel(string who) =>
        new(
            $"{who} is a case in column {Show.Quoted(Setup.Model.Outcome)}, so there is nothing to model. "
                + "Check the column and caseValue (--case)."
        );
}
