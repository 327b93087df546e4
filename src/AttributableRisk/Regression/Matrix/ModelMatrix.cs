using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>
/// The model's columns, the intercept first. They are never stored: a <see cref="Block"/> of rows is built when
/// needed, from observed or counterfactual values.
/// </summary>
internal sealed class ModelMatrix
{
    /// <summary>A rough centre and scale will do, so they come from this many evenly spaced rows.</summary>
    private const int SampleRows = 2048;

    /// <summary>A scaled coefficient that still moves by more than this in one step is running away.</summary>
    public const double RunawayStep = 0.01;

    public ModelMatrix(ModelNotation model, Frame frame, List<string> notes)
    {
        Dictionary<string, ModelFactor> factors = model
            .Factors.DistinctBy(spec => spec.Key)
            .ToDictionary(spec => spec.Key, spec => ModelFactor.Bind(spec, frame, notes));

        List<ModelColumn> columns = [new ModelColumn("Intercept", [])];
        foreach (var (position, term) in model.Terms.Index())
        {
            IEnumerable<ModelColumn> ofTerm = ColumnsOf(term, model.Terms.Take(position), factors);
            columns.AddRange(ofTerm.Take(ModelNotation.MostCoefficients + 1));
            if (columns.Count > ModelNotation.MostCoefficients)
            {
                throw new InvalidDataException(TooManyCoefficients(term));
            }
        }

        Factors = [.. factors.Values];
        Columns = Centred(columns, frame);
        OwnWidth = Columns.Length;
    }

    private ModelMatrix(ModelColumn[] columns, ModelFactor[] factors, int ownWidth)
    {
        Columns = columns;
        Factors = factors;
        OwnWidth = ownWidth;
    }

    public ModelColumn[] Columns { get; }

    public ModelFactor[] Factors { get; }

    public int Width => Columns.Length;

    /// <summary>How many columns are those of the outcome's model. Any others follow them.</summary>
    public int OwnWidth { get; }

    public IEnumerable<ModelColumn> OwnColumns => Columns.Take(OwnWidth);

    /// <summary>The same model with more columns.</summary>
    public ModelMatrix With(ModelColumn[] more) => new([.. Columns, .. more], Factors, Width + more.Length);

    /// <summary>These columns and then those of further models, each of which says whose it is.</summary>
    public ModelMatrix FollowedBy(IEnumerable<(string Name, ModelMatrix Matrix)> further)
    {
        List<ModelColumn> columns = [.. Columns];
        List<ModelFactor> factors = [.. Factors];
        foreach (var (name, matrix) in further)
        {
            columns.AddRange(matrix.Columns.Select(column => column with { Name = $"{column.Name} ({name})" }));
            factors.AddRange(matrix.Factors);
        }

        return new([.. columns], [.. factors], Width);
    }

    /// <summary>The most that any one coefficient moves the linear predictor, over the range of its column.</summary>
    public double LargestEffect(double[] coefficients) =>
        coefficients.Select((value, column) => Math.Abs(value) * Columns[column].Scale).Max();

    /// <summary>The columns, the intercept aside, whose coefficients this step still changes.</summary>
    public IEnumerable<ModelColumn> MovedBy(double[] step) =>
        Columns.Where((column, index) => !column.IsIntercept && Math.Abs(step[index]) * column.Scale > RunawayStep);

    /// <summary>Each product of one basis function from every factor of the term.</summary>
    private static IEnumerable<ModelColumn> ColumnsOf(
        FactorSpec[] term,
        IEnumerable<FactorSpec[]> earlierTerms,
        Dictionary<string, ModelFactor> factors
    )
    {
        IEnumerable<BasisFunction[]> products = [Array.Empty<BasisFunction>()];
        foreach (FactorSpec spec in term)
        {
            // As in R, a factor drops its reference level only where the term without it is already in the model.
            IEnumerable<FactorSpec> rest = term.Where(other => other != spec);
            bool restIsInModel = term.Length == 1 || earlierTerms.Any(earlier => rest.All(earlier.Contains));
            products = Multiplied(products, factors[spec.Key], dropReference: restIsInModel);
        }

        // A lone interaction of factors has one cell too many beside the intercept.
        if (term.Length > 1 && products.First().All(part => part.IsReferenceLevel))
        {
            products = products.Skip(1);
        }

        return products.Select(parts => new ModelColumn(string.Join(" × ", parts.Select(part => part.Label)), parts));
    }

    private static IEnumerable<BasisFunction[]> Multiplied(
        IEnumerable<BasisFunction[]> products,
        ModelFactor factor,
        bool dropReference
    )
    {
        for (int index = 0; index < factor.Width; index++)
        {
            var function = new BasisFunction(factor, index);
            if (dropReference && function.IsReferenceLevel)
            {
                continue;
            }

            foreach (BasisFunction[] parts in products)
            {
                yield return [.. parts, function];
            }
        }
    }

    /// <summary>Gives each column its scale, and centres those that lie wholly on one side of zero.</summary>
    private static ModelColumn[] Centred(List<ModelColumn> columns, Frame frame)
    {
        int rows = Math.Min(frame.Length, SampleRows);
        int[] evenlySpaced = [.. Enumerable.Range(0, rows).Select(row => (int)((long)row * frame.Length / rows))];
        double[][] sample = Array.ConvertAll(frame.Columns, covariate => covariate.Select(evenlySpaced).Values);
        double[] x = new double[rows];
        double[] scratch = new double[rows];

        ModelColumn[] centred = [.. columns];
        for (int column = 1; column < centred.Length; column++)
        {
            columns[column].Fill(sample, start: 0, x, scratch);
            double low = TensorPrimitives.Min<double>(x);
            double high = TensorPrimitives.Max<double>(x);
            double centre = low > 0 || high < 0 ? TensorPrimitives.Average<double>(x) : 0;
            double scale = high > low ? high - low : 1;
            centred[column] = columns[column] with { Centre = centre, Scale = scale };
        }

        return centred;
    }

    private static string TooManyCoefficients(FactorSpec[] term) =>
        $"Term {Show.Quoted(string.Join(':', term.Select(spec => spec.Column)))} takes the model past "
        + $"{ModelNotation.MostCoefficients} coefficients, which is the limit. Group its levels, or remove it.";
}
