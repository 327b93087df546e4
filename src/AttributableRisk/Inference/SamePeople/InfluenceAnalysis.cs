using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>An analysis whose sources are its own estimates. They covary by their rows' influences.</summary>
/// <param name="data">The same for all analyses of one file, frame or table; null where that is not known.</param>
/// <param name="varianceOf">From an estimate's influences to its variance.</param>
internal class InfluenceAnalysis(object? data, Func<double[], double> varianceOf) : RowAnalysis(data)
{
    public override bool IsTable => false;

    public override double Variance(SourceTerm[] terms) =>
        terms.Length == 1 ? base.Variance(terms) : varianceOf(Sum(terms));

    /// <summary>Each row's influence on Σ slope × estimate.</summary>
    protected static double[] Sum(SourceTerm[] terms)
    {
        double[] sum = new double[terms[0].Source.Influences!.Value.Length];
        foreach (var (slope, source) in terms)
        {
            TensorPrimitives.MultiplyAdd(source.Influences!.Value, slope, sum, sum);
        }

        return sum;
    }
}
