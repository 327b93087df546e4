using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>A model's likelihood over its rows.</summary>
internal abstract class ModelLikelihood(ModelMatrix matrix, ModelRows rows)
{
    /// <summary>Above this, the model gives the observed outcomes a joint probability of over 99%.</summary>
    private const double PerfectLogLikelihood = -0.01;

    /// <summary>The pilot fit takes a run of 64 rows from every 1,024, which is one row in 16.</summary>
    private const int PilotRun = 64;
    private const int PilotSpacing = 16 * PilotRun;

    public ModelMatrix Matrix { get; } = matrix;

    public ModelRows Rows { get; } = rows;

    /// <summary>False where matched sets or a baseline hazard absorb it. Its coefficient then stays at 0.</summary>
    public abstract bool HasIntercept { get; }

    protected int Width => Matrix.Width;

    /// <summary>The coefficients from which to search.</summary>
    public virtual double[] Start() => new double[Width];

    public abstract LikelihoodSums Evaluate(double[] beta);

    /// <summary>Adds each row's score, for a unit of its weight, along a direction.</summary>
    public abstract void AddScores(double[] beta, double[] direction, double[] into);

    /// <summary>The same likelihood over other rows, such as a bootstrap sample.</summary>
    public abstract ModelLikelihood Over(ModelRows rows);

    /// <summary>The likelihood of the same outcomes with other columns, such as an added interaction.</summary>
    public abstract ModelLikelihood WithColumns(ModelMatrix matrix);

    /// <summary>The same likelihood over one row in 16, where the rows are many and can be parted; else null.</summary>
    public virtual ModelLikelihood? Pilot()
    {
        if (Rows.Length <= NewtonsMethod.ManyRows)
        {
            return null;
        }

        int runs = Rows.Length / PilotSpacing;
        int[] part =
        [
            .. Enumerable.Range(0, runs * PilotRun).Select(at => at / PilotRun * PilotSpacing + at % PilotRun),
        ];
        return OverPart(Rows.Select(part));
    }

    /// <summary>Whether the separation is complete.</summary>
    public virtual bool PredictsEveryOutcome(double[] beta) => Evaluate(beta).LogLikelihood > PerfectLogLikelihood;

    /// <summary>The error for a column that says nothing about its coefficient, though no other explains it.</summary>
    public virtual string WhyUninformative(ModelColumn column, double information)
    {
        string term = Show.Quoted(column.Name);
        return information == 0 && column.HasCategory
            ? $"Term {term} is empty: nobody has it. Merge levels, or remove the term."
            : $"Term {term} is the same for everyone, so its effect cannot be estimated. Remove it.";
    }

    /// <summary>Each row's x·coefficients.</summary>
    public double[] LinearPredictors(double[] coefficients)
    {
        double[] predictors = GC.AllocateUninitializedArray<double>(Rows.Length);
        ForEachBlock(block => block.Times(coefficients, block.Of(predictors)));
        return predictors;
    }

    /// <summary>Each row's exp(x·coefficients), with these covariates.</summary>
    public double[] ExpPredictors(double[] coefficients, double[][] covariates)
    {
        double[] results = GC.AllocateUninitializedArray<double>(Rows.Length);
        Block.Pass(Matrix, covariates, Rows.Length, sums: 0, (block, _) =>
        {
            block.Times(coefficients, block.Of(results));
            TensorPrimitives.Exp(block.Of(results), block.Of(results));
        });
        return results;
    }

    /// <summary>Σ w·value·x, with the rows' own covariates unless others are given.</summary>
    public double[] WeightedColumnSums(double[] values, double[][]? covariates = null) =>
        Block.Pass(Matrix, covariates ?? Rows.Values, Rows.Length, Width, (block, sums) =>
        {
            Span<double> weighted = block.Spare(0);
            TensorPrimitives.Multiply(block.Of(values), block.Of(Rows.Weights), weighted);
            block.AddColumnSums(weighted, sums);
        });

    /// <summary>Σ value·x, with no weights.</summary>
    public double[] ColumnSums(double[] values, double[][] covariates) =>
        Block.Pass(Matrix, covariates, Rows.Length, Width, (block, sums) =>
            block.AddColumnSums(block.Of(values), sums)
        );

    /// <summary>For many rows, the fit to a part of them, which saves most of the passes over all; else null.</summary>
    protected double[]? PilotCoefficients()
    {
        ModelFit? pilot = Pilot() is ModelLikelihood part ? NewtonsMethod.TryFit(part, start: null, out _) : null;
        return pilot is { IsSeparated: false } ? pilot.Beta : null;
    }

    /// <summary>The same likelihood over some of its rows.</summary>
    protected virtual ModelLikelihood OverPart(ModelRows part) => Over(part);

    protected void ForEachBlock(Action<Block> body) =>
        Block.Pass(Matrix, Rows.Values, Rows.Length, sums: 0, (block, _) => body(block));

    protected LikelihoodSums SumOverBlocks(Action<Block, LikelihoodSums> addBlock)
    {
        void Add(Block block, double[] sums) => addBlock(block, new LikelihoodSums(sums, Width));

        double[] total = Block.Pass(Matrix, Rows.Values, Rows.Length, LikelihoodSums.Length(Width), Add);
        return new LikelihoodSums(total, Width);
    }
}
