using System.Data;

namespace AttributableRisk.Tests;

public class MergedSourceTests
{
    [Fact]
    public void Parquet_partitions_merge_to_the_whole_files_answer()
    {
        using var scratch = new Scratch();
        using Database duck = DuckDbEngineTests.Open();
        string rows = $"FROM read_csv('{Checkout.DataFile("nhanes-cholesterol")}', nullstr = ['', 'NA'])";
        duck.Run($"COPY ({rows}) TO '{scratch["parts"]}' (FORMAT parquet, PARTITION_BY race)");
        string[] parts = Directory.GetFiles(scratch["parts"], "*.parquet", SearchOption.AllDirectories);
        static Estimate Paf(StudyData data) =>
            data.Stratified(StudyDesign.CrossSectional, "high_cholesterol", "female", ["age"]).Paf();

        var merged = StudyData.Merge([.. parts.Select(path => StudyData.Read(path))]);

        Same(Paf(Data("nhanes-cholesterol")), Paf(merged));
    }

    [Fact]
    public void A_column_that_only_some_parts_have_is_kept_and_an_analysis_of_it_is_refused()
    {
        var merged = StudyData.Merge(Csv("y,x,age\n1,1,50\n0,0,60\n1,0,40"), Csv("x,y,aged\n1,0,70\n0,0,30"));

        Assert.Equal(["y", "x", "age", "aged"], merged.Columns);
        Assert.Equal([50.0, 60.0, 40.0, null, null], merged.ToDataFrame()["age"].Cast<double?>());
        Notes(merged, "There is no column 'age' in part 2");
        Assert.Equal(2, merged.Cohort("y", "x").ExposedTotal);
        Refuses(() => merged.Logistic(StudyDesign.Cohort, "y ~ x + age"), "no column 'age' in part 2", "'aged'");
        Refuses(() => merged.Where("age > 45").Cohort("y", "x"), "no column 'age' in part 2");
    }

    [Fact]
    public void One_value_is_one_level_however_each_site_stores_it()
    {
        using var typed = new DataTable();
        typed.Columns.Add("day", typeof(DateOnly));
        typed.Columns.Add("clock", typeof(TimeOnly));
        typed.Columns.Add("old", typeof(bool));
        typed.Rows.Add(new DateOnly(2020, 3, 1), new TimeOnly(10, 0), true);
        StudyData exported = Csv("day,clock,old\n2020-03-01 00:00:00,10:00,1\n2020-03-01T02:00:00+02,10:00:00.000,1\n");

        var merged = StudyData.Merge(StudyData.From(typed.CreateDataReader()), exported);

        Assert.All(merged.ToDataFrame().Columns, column => Assert.Single(column.Cast<string>().Distinct()));
        Notes(merged, "1 was read as true");
    }
}
