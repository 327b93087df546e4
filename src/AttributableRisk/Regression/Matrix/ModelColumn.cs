using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>One of a factor's functions of its covariate, such as the indicator of one level.</summary>
internal readonly record struct BasisFunction(ModelFactor Factor, int Index)
{
    public string Label => Factor.Label(Index);

    public bool IsReferenceLevel => Factor is CategoricalFactor && Index == 0;
}

/// <summary>One coefficient's column: a product of basis functions. The intercept has none.</summary>
internal sealed record ModelColumn(string Name, BasisFunction[] Parts)
{
    /// <summary>Subtracted from the column, to keep the fit well conditioned.</summary>
    public double Centre { get; init; }

    /// <summary>The column's range. A coefficient times this is free of the covariate's units.</summary>
    public double Scale { get; init; } = 1;

    public bool IsIntercept => Parts.Length == 0;

    public bool HasSpline => Parts.Any(part => part.Factor is SplineFactor);

    public bool HasCategory => Parts.Any(part => part.Factor is CategoricalFactor);

    /// <summary>The interaction of this column and another.</summary>
    public ModelColumn Times(ModelColumn other) =>
        new($"{Name} × {other.Name}", [.. Parts, .. other.Parts]) { Scale = Scale * other.Scale };

    /// <summary>The column's entry in every row, given the covariates.</summary>
    public double[] Entries(double[][] values)
    {
        double[] entries = new double[values[0].Length];
        Fill(values, start: 0, entries, scratch: new double[entries.Length]);
        return entries;
    }

    /// <summary>The column's entries in the rows from <paramref name="start"/> on, given the covariates.</summary>
    public void Fill(double[][] values, int start, Span<double> into, Span<double> scratch)
    {
        if (IsIntercept)
        {
            into.Fill(1);
            return;
        }

        Evaluate(Parts[0], values, start, into);
        for (int part = 1; part < Parts.Length; part++)
        {
            Evaluate(Parts[part], values, start, scratch[..into.Length]);
            TensorPrimitives.Multiply(into, scratch[..into.Length], into);
        }

        if (Centre != 0)
        {
            TensorPrimitives.Subtract(into, Centre, into);
        }
    }

    private static void Evaluate(BasisFunction part, double[][] values, int start, Span<double> into) =>
        part.Factor.Evaluate(part.Index, values[part.Factor.Column].AsSpan(start, into.Length), into);
}
