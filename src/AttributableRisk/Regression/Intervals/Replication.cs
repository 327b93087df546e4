namespace AttributableRisk;

/// <summary>
/// A model fitted again under other weights, each set of which leaves out or plays down some clusters.
/// </summary>
internal abstract class Replication
{
    private readonly ModelFit fit;

    /// <summary>Each replicate's coefficients; null where it was not fitted, or some have no finite value.</summary>
    private readonly Lazy<double[]?[]> coefficients;

    protected Replication(ModelFit fit)
    {
        this.fit = fit;
        coefficients = new(RefitAll);
    }

    /// <summary>The interval that rests on it.</summary>
    public abstract IntervalMethod Method { get; }

    public abstract int DegreesOfFreedom { get; }

    protected abstract int Count { get; }

    protected virtual bool IsWorthRefitting => true;

    protected int Failures => coefficients.Value.Count(beta => beta is null);

    /// <param name="change">How far a statistic moves from its estimate in another fit.</param>
    /// <param name="influences">Each row's influence on it, which stands in where there is no such fit.</param>
    /// <param name="clusters">Those that it compares.</param>
    public JackknifeError Error(Func<ModelFit, double> change, double[] influences, ClustersCompared clusters)
    {
        // Influences miss how closely a fit follows the few clusters on one side, which refits would show.
        double degrees = DegreesFor(clusters);
        double allowance = !IsWorthRefitting && degrees < DegreesOfFreedom ? 1 + 1 / degrees : 1;
        return new(Math.Sqrt(allowance * VarianceOf(Moves(change, influences))), degrees);
    }

    public double DegreesFor(ClustersCompared clusters) => Math.Min(DegreesOfFreedom, clusters.DegreesOfFreedom);

    /// <summary>How far each replicate moves a statistic. The arguments are those of <see cref="Error"/>.</summary>
    public double[] Moves(Func<ModelFit, double> change, double[] influences)
    {
        double[] moves = LinearMoves(influences);
        for (int replicate = 0; replicate < Count; replicate++)
        {
            if (coefficients.Value[replicate] is double[] beta)
            {
                double move = change(fit with { Likelihood = fit.Likelihood.Over(RowsOf(replicate)!), Beta = beta });
                moves[replicate] = double.IsFinite(move) ? move : moves[replicate];
            }
        }

        return moves;
    }

    public abstract double VarianceOf(double[] moves);

    /// <summary>The moves to first order.</summary>
    protected abstract double[] LinearMoves(double[] influences);

    /// <summary>Null where the replicate has no weights.</summary>
    protected abstract ModelRows? RowsOf(int replicate);

    private double[]?[] RefitAll()
    {
        double[]?[] refitted = new double[]?[Count];
        if (!IsWorthRefitting)
        {
            return refitted;
        }

        using var work = new Work(Show.Capitalised(Method.Name()), Count);
        for (int replicate = 0; replicate < Count; replicate++)
        {
            refitted[replicate] = RowsOf(replicate) is ModelRows rows ? Refit(rows) : null;
            work.Advance(1);
        }

        return refitted;
    }

    private double[]? Refit(ModelRows rows)
    {
        double[]? start = fit.IsSeparated ? null : fit.Beta;
        ModelFit? refit = NewtonsMethod.TryFit(fit.Likelihood.Over(rows), start, out _);
        bool isUsable = refit is not null && refit.DivergingTerms.Count() <= fit.DivergingTerms.Count();
        return isUsable ? refit!.Beta : null;
    }
}
