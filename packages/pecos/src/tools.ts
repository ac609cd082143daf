export * from '@pecos/rules/tools';
