using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace AttributableRisk;

/// <summary>
/// Sums of exp(−r·Λ) for many rows r and many points Λ, both ways, without visiting every pair. The points are halved
/// into runs until r·Λ varies little within one. About the run's centre c, exp(−r·Λ) = exp(−r·c)·Σ r^α·(c − Λ)^α/α!,
/// so a row needs only the run's moments, and a point only the like sums over the rows.
/// </summary>
internal sealed class ExponentialSums
{
    /// <summary>With r·Λ within this of the centre, the series below is right to 2 parts in 10¹¹.</summary>
    private const double WidestReach = 0.5;
    private const int HighestOrder = 10;

    /// <summary>exp(−60) is lost in rounding beside any other term.</summary>
    private const double Vanished = 60;

    /// <summary>About this many terms of the series cost as much as one exponential.</summary>
    private const int TermsAnExponential = 8;

    private readonly double[][] points;
    private readonly double[][] masses;
    private readonly double[][] overRows;
    private readonly Monomials monomials;
    private readonly double[] scaled;
    private readonly double[] terms;
    private readonly List<Run> expanded = [];
    private readonly Run whole;

    /// <param name="points">By dimension, then by point. Points that are near in order are near in value.</param>
    /// <param name="masses">For each sum that is wanted, what multiplies each point's term.</param>
    /// <param name="sumsOverRows">How many sums over the rows are wanted, each with its own weights.</param>
    public ExponentialSums(double[][] points, double[][] masses, int sumsOverRows)
    {
        this.points = points;
        this.masses = masses;
        overRows = [.. Enumerable.Range(0, sumsOverRows).Select(_ => new double[points[0].Length])];
        monomials = Monomials.Of(points.Length, HighestOrder);
        scaled = new double[points.Length];
        terms = new double[monomials.Count];
        whole = new Run(points, 0, points[0].Length);
    }

    /// <summary>
    /// Sets each of the sums to Σ mass·exp(−r·Λ) over the points. The row joins each of <see cref="SumsOverRows"/>
    /// with its weight for that one.
    /// </summary>
    public void AddRow(ReadOnlySpan<double> r, ReadOnlySpan<double> weights, Span<double> sums) =>
        AddRow(r, weights, sums, reached: 0..whole.End, offset: 0);

    /// <summary>The same for a row that meets only some of the points, with the terms exp(−r·Λ − offset).</summary>
    public void AddRow(
        ReadOnlySpan<double> r,
        ReadOnlySpan<double> weights,
        Span<double> sums,
        Range reached,
        double offset
    )
    {
        sums.Clear();
        Visit(whole, new Row(r, weights, reached.Start.Value, reached.End.Value, offset), sums);
    }

    /// <summary>For each sum and each point, Σ weight·exp(−r·Λ) over the rows. Call it once, after them all.</summary>
    public double[][] SumsOverRows()
    {
        foreach (Run run in expanded)
        {
            for (int point = run.Start; point < run.End; point++)
            {
                FindTermsOfPoint(run, point);
                for (int sum = 0; sum < overRows.Length; sum++)
                {
                    overRows[sum][point] += TensorPrimitives.Dot<double>(run.OfRows[sum], terms);
                }
            }
        }

        return overRows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(Run run, in Row row, Span<double> sums)
    {
        if (run.End <= row.Start || row.End <= run.Start)
        {
            return;
        }

        double atCentre = row.Offset;
        double reach = 0;
        for (int dimension = 0; dimension < row.R.Length; dimension++)
        {
            atCentre += row.R[dimension] * run.Centre[dimension];
            reach += Math.Abs(row.R[dimension]) * run.HalfWidth[dimension];
        }

        if (atCentre - reach > Vanished)
        {
            return;
        }

        bool meetsWholeRun = row.Start <= run.Start && run.End <= row.End;
        if ((run.End - run.Start - 1) * TermsAnExponential <= terms.Length)
        {
            AddEachPoint(run, row, sums);
        }
        else if (meetsWholeRun && reach <= WidestReach)
        {
            AddSeries(run, Math.Exp(-atCentre), row, sums);
        }
        else
        {
            Visit(run.FirstHalf, row, sums);
            Visit(run.SecondHalf, row, sums);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEachPoint(Run run, in Row row, Span<double> sums)
    {
        for (int point = Math.Max(run.Start, row.Start); point < Math.Min(run.End, row.End); point++)
        {
            double exponent = -row.Offset;
            for (int dimension = 0; dimension < row.R.Length; dimension++)
            {
                exponent -= row.R[dimension] * points[dimension][point];
            }

            double term = Math.Exp(exponent);
            for (int sum = 0; sum < sums.Length; sum++)
            {
                sums[sum] += masses[sum][point] * term;
            }

            for (int sum = 0; sum < overRows.Length; sum++)
            {
                overRows[sum][point] += row.Weights[sum] * term;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSeries(Run run, double atCentre, in Row row, Span<double> sums)
    {
        if (!run.IsExpanded)
        {
            Expand(run);
        }

        // r is scaled up by the run's half-width, and c − Λ down, so that no power overflows.
        TensorPrimitives.Multiply(row.R, run.HalfWidth, scaled);
        monomials.Evaluate(scaled, terms);
        for (int sum = 0; sum < sums.Length; sum++)
        {
            sums[sum] += atCentre * TensorPrimitives.Dot<double>(run.Moments[sum], terms);
        }

        for (int sum = 0; sum < overRows.Length; sum++)
        {
            TensorPrimitives.MultiplyAdd(terms, atCentre * row.Weights[sum], run.OfRows[sum], run.OfRows[sum]);
        }
    }

    private void Expand(Run run)
    {
        run.Moments = Array.ConvertAll(masses, _ => new double[terms.Length]);
        run.OfRows = Array.ConvertAll(overRows, _ => new double[terms.Length]);
        expanded.Add(run);
        for (int point = run.Start; point < run.End; point++)
        {
            FindTermsOfPoint(run, point);
            for (int sum = 0; sum < masses.Length; sum++)
            {
                TensorPrimitives.MultiplyAdd(terms, masses[sum][point], run.Moments[sum], run.Moments[sum]);
            }
        }
    }

    /// <summary>(c − Λ)^α/α!, in half-widths.</summary>
    private void FindTermsOfPoint(Run run, int point)
    {
        for (int dimension = 0; dimension < scaled.Length; dimension++)
        {
            double halfWidth = run.HalfWidth[dimension];
            scaled[dimension] = halfWidth == 0 ? 0 : (run.Centre[dimension] - points[dimension][point]) / halfWidth;
        }

        monomials.Evaluate(scaled, terms);
        TensorPrimitives.Divide(terms, monomials.Factorials, terms);
    }

    /// <summary>
    /// One row's rates and weights. It meets the points from its start up to, but not including, its end.
    /// </summary>
    private readonly ref struct Row(
        ReadOnlySpan<double> r,
        ReadOnlySpan<double> weights,
        int start,
        int end,
        double offset
    )
    {
        public ReadOnlySpan<double> R { get; } = r;

        public ReadOnlySpan<double> Weights { get; } = weights;

        public int Start => start;

        public int End => end;

        public double Offset => offset;
    }

    /// <summary>Some consecutive points, and the box that holds them.</summary>
    private sealed class Run
    {
        private readonly double[][] points;

        public Run(double[][] points, int start, int end)
        {
            this.points = points;
            Start = start;
            End = end;

            double[] lows = Array.ConvertAll(points, values => TensorPrimitives.Min<double>(values.AsSpan(start..end)));
            double[] highs = Array.ConvertAll(points, values =>
                TensorPrimitives.Max<double>(values.AsSpan(start..end))
            );
            Centre = [.. lows.Zip(highs, (low, high) => (low + high) / 2)];
            HalfWidth = [.. lows.Zip(highs, (low, high) => (high - low) / 2)];
        }

        public int Start { get; }

        public int End { get; }

        public double[] Centre { get; }

        public double[] HalfWidth { get; }

        public bool IsExpanded => Moments.Length + OfRows.Length > 0;

        public Run FirstHalf => field ??= new(points, Start, (Start + End) / 2);

        public Run SecondHalf => field ??= new(points, (Start + End) / 2, End);

        /// <summary>For each sum, Σ mass·(c − Λ)^α/α!; empty until a row needs them.</summary>
        public double[][] Moments { get; set; } = [];

        /// <summary>For each sum, Σ weight·exp(−r·c)·r^α over the rows that used its series.</summary>
        public double[][] OfRows { get; set; } = [];
    }
}
