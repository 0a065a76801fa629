FROM python:3.12-slim AS build
RUN python -m venv /opt/outfall
ENV PATH=/opt/outfall/bin:$PATH
WORKDIR /source
COPY requirements-production.txt .
RUN pip install --no-cache-dir --require-hashes --requirement requirements-production.txt
COPY . .
RUN pip install --no-cache-dir --no-deps .

FROM python:3.12-slim
RUN useradd --create-home --uid 10001 outfall && install --directory --owner outfall --mode 700 /data
COPY --from=build /opt/outfall /opt/outfall
ENV PATH=/opt/outfall/bin:$PATH OUTFALL_DATA_DIR=/data PYTHONUNBUFFERED=1
USER outfall
WORKDIR /home/outfall
VOLUME /data
EXPOSE 8000
CMD ["outfall", "web", "--bind", "0.0.0.0:8000"]
