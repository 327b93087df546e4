using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>
/// Means over one condition's replicates. Each remembers every replicate's influence on it, so a formula over several,
/// such as the difference of two estimators' coverages, has the Monte Carlo error of paired data.
/// </summary>
internal sealed class ReplicateMeans
{
    /// <summary>Means are known to covary by their sharing this one object.</summary>
    private readonly InfluenceAnalysis analysis = new(data: null, VarianceOf);

    public ReplicateMeans(Replicate[] replicates) => Replicates = replicates;

    public Replicate[] Replicates { get; }

    public int Count => Replicates.Length;

    /// <summary>The square root of a mean m, whose slope is 1/(2√m).</summary>
    public static Uncertain Root(Uncertain mean)
    {
        double root = Math.Sqrt(mean.Value);
        return mean.Transform(root, new(Math.Sqrt, Slope: root > 0 ? 1 / (2 * root) : 0));
    }

    /// <summary>Over the k values that are finite. The influence of each is (x − mean)/k.</summary>
    public Uncertain Mean(Converter<Replicate, double> valueOf)
    {
        double[] values = Array.ConvertAll(Replicates, valueOf);
        double[] finite = Array.FindAll(values, double.IsFinite);
        if (finite.Length == 0)
        {
            return Uncertain.WithVariance(double.NaN, double.NaN);
        }

        double mean = finite.Average();
        double[] influences = Array.ConvertAll(values, x => double.IsFinite(x) ? (x - mean) / finite.Length : 0);
        return new(mean, new Source(VarianceOf(influences)) { Analysis = analysis, Influences = new(influences) });
    }

    private static double VarianceOf(double[] influences) => TensorPrimitives.SumOfSquares<double>(influences);
}
