using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace AttributableRisk;

/// <summary>A report for programs: its keyed numbers at the top level, then its words, then every table.</summary>
internal static class JsonWriter
{
    public static string Write(Report report)
    {
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        };
        using var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer, options))
        {
            Document(json, report);
        }

        return Encoding.UTF8.GetString(buffer.ToArray()) + "\n";
    }

    private static void Document(Utf8JsonWriter json, Report report)
    {
        json.WriteStartObject();
        json.WriteString("title", report.Title);
        json.WriteString("study", report.Subtitle);
        foreach (var cells in report.Cells.Where(cell => cell.Key is not null).GroupBy(cell => cell.Key!))
        {
            Keyed(json, cells.Key, [.. cells]);
        }

        Texts(json, "statements", report.Blocks.OfType<string>());
        Texts(json, "notes", report.Notes);
        json.WriteString("method", report.Method);
        json.WriteStartArray("tables");
        foreach (ReportTable table in report.Tables)
        {
            Table(json, table);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void Keyed(Utf8JsonWriter json, string key, Cell[] cells)
    {
        if (cells[0].Interval is null)
        {
            Number(json, key, cells[0].Value);
        }
        else if (cells[0].NameUnderKey is null)
        {
            json.WritePropertyName(key);
            WithInterval(json, cells[0]);
        }
        else
        {
            json.WriteStartArray(key);
            Array.ForEach(cells, cell => WithInterval(json, cell));
            json.WriteEndArray();
        }
    }

    private static void WithInterval(Utf8JsonWriter json, Cell cell)
    {
        CellInterval interval = cell.Interval!;
        json.WriteStartObject();
        if (cell.NameUnderKey is not null)
        {
            json.WriteString("name", cell.NameUnderKey);
        }

        Number(json, "value", cell.Value);
        Number(json, "standardError", interval.StandardError);
        Number(json, "lower", interval.Lower);
        Number(json, "upper", interval.Upper);
        Number(json, "level", interval.Level);
        if (!double.IsNaN(interval.MissingInformation))
        {
            Number(json, "missingInformation", interval.MissingInformation);
        }

        if (!double.IsNaN(interval.PValue))
        {
            Number(json, "pValue", interval.PValue);
        }

        json.WriteString("interval", interval.Method);
        json.WriteString("formula", interval.Formula);
        Texts(json, "notes", cell.Notes);
        json.WriteEndObject();
    }

    private static void Table(Utf8JsonWriter json, ReportTable table)
    {
        var columns = DataGrid.Columns(table);
        json.WriteStartObject();
        json.WriteString("caption", table.Caption);
        json.WriteStartArray("rows");
        for (int row = 0; row < table.Rows.Count; row++)
        {
            json.WriteStartObject();
            foreach (DataGridColumn column in columns)
            {
                if (column.Numbers is null)
                {
                    json.WriteString(column.Name, column.Texts![row]);
                }
                else
                {
                    Number(json, column.Name, column.Numbers[row]);
                }
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void Number(Utf8JsonWriter json, string name, double value)
    {
        if (double.IsFinite(value))
        {
            // Adding 0 turns −0 into 0.
            json.WriteNumber(name, value + 0.0);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    private static void Texts(Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (string text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }
}
