namespace AttributableRisk;

// Each step gives new data and leaves these as they are. Its names are checked at once; rows are read by an analysis.
public sealed partial class StudyData
{
    /// <summary>
    /// The rows that meet a condition in R's notation, such as <c>age >= 60 &amp; status != 'moved'</c>. A row for
    /// which it is missing goes too. Every result counts the rows that went.
    /// </summary>
    /// <exception cref="ArgumentException">The message gives the mistake's place, and the nearest column.</exception>
    public StudyData Where(string condition) => With(StepText.Where(condition, Source));

    /// <summary>
    /// With a new column, or a new meaning for an old one: <c>obese = weight / height^2 >= 30</c>. A comparison gives
    /// 1 or 0, and a missing value stays missing.
    /// </summary>
    /// <inheritdoc cref="Where" path="/exception"/>
    public StudyData Derive(string definition) => With(StepText.Derive(definition, Source));

    /// <summary>
    /// With a number grouped into bands, each of which includes its lower end. Cuts at 70 and 80 give "&lt;70",
    /// "70 to &lt;80" and "80+". The lowest is the reference level, unless another is named.
    /// </summary>
    public StudyData Band(string name, string from, params double[] cuts) =>
        With(StepText.Band(name, from, cuts, Source));

    /// <summary>
    /// With each listed value of a column as another. Values that are not listed stay, with a note. "NA" is a missing
    /// value, on either side.
    /// </summary>
    public StudyData Recode(string name, string from, params (string Old, string New)[] recodes) =>
        With(StepText.Recode(name, from, recodes, Source));

    /// <summary>
    /// The participant flow: the rows lost to each condition, and then to a missing value in each of these columns.
    /// Name the analysis's columns; with none named, all are used.
    /// </summary>
    public ParticipantFlow Flow(params string[] columns) => CountFlow(columns, count: null);

    /// <summary>The same in people, for data with a column of counts.</summary>
    public ParticipantFlow Flow(string[] columns, string count) => CountFlow(columns, count);

    /// <summary>
    /// A paper's Table 1: counts and percentages of categories, and the mean and median of measurements.
    /// </summary>
    /// <param name="by">A column whose groups are shown side by side, such as the outcome or the exposure.</param>
    /// <param name="columns">The columns to describe; all by default.</param>
    /// <param name="count">A column with the number of people in each row.</param>
    public Report Describe(string? by = null, string[]? columns = null, string? count = null)
    {
        Design.CheckIsNotStacked();

        int[] roles = [.. new[] { by, count }.OfType<string>().Select(Source.Find)];
        string[] described = Array.FindAll(OrAll(columns ?? []), name => !roles.Contains(Source.Find(name)));
        string[] keys = by is null ? described : [.. described, by];
        Check.AtLeast(keys.Length, 1, "the number of columns to describe");

        Frame frame = Frames.Read(Source, new(keys, count) { TakesAbsentAsMissing = true }, keepMissing: true);
        string[] onWeights = Design.Weight is null ? [] : ["The figures describe the sample, and are not weighted."];
        frame = frame with
        {
            Notes = [.. frame.Notes, .. SuspectLayout.OfAmounts(Source, new(Keys: [], count)), .. onWeights],
        };
        return new Characteristics(frame, hasGroups: by is not null).ToReport();
    }

    internal StudyData With(Preparation step) => new(PreparedSource.Of(Source, step), Design);

    private ParticipantFlow CountFlow(string[] columns, string? count)
    {
        Design.CheckIsNotStacked();
        return FlowCounter.Count(Source, OrAll(columns), count);
    }

    private string[] OrAll(string[] columns) =>
        columns.Length > 0 ? columns : [.. Columns.Where(name => name.Length > 0)];
}
