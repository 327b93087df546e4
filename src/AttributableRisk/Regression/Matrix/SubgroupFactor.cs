namespace AttributableRisk;

/// <summary>
/// An indicator for each value of a covariate, whether the model takes it as a number or as categories.
/// </summary>
internal sealed class SubgroupFactor(int column, string covariate, double[] values) : ModelFactor(column, covariate)
{
    public override int Width => values.Length;

    /// <summary>A column for each value.</summary>
    public static ModelColumn[] ColumnsOf(int column, Variable covariate)
    {
        var factor = new SubgroupFactor(column, covariate.Name, [.. covariate.Values.Distinct().Order()]);
        return
        [
            .. Enumerable.Range(0, factor.Width).Select(index => new ModelColumn(covariate.Name, [new(factor, index)])),
        ];
    }

    public override void Evaluate(int index, ReadOnlySpan<double> x, Span<double> into)
    {
        for (int row = 0; row < x.Length; row++)
        {
            into[row] = x[row] == values[index] ? 1 : 0;
        }
    }
}
